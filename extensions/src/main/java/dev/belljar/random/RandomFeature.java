package dev.belljar.random;

import dev.belljar.internal.FollowedValue;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.RootSeed;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.Scope;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.random.RandomGenerator;

/** Chooses the seed of each generator, and tells the failure note. */
final class RandomFeature implements InjectedFeature<SeededRandom> {

    static final FollowedValue<SeededRandom> FOLLOWED = new FollowedValue<>(new RandomFeature(), "generator");

    @Override
    public Class<SeededRandom> type() {
        return SeededRandom.class;
    }

    @Override
    public Optional<Class<? extends Annotation>> annotation() {
        return Optional.of(WithRandom.class);
    }

    @Override
    public List<Class<?>> jdkTypes() {
        return List.of(Random.class, RandomGenerator.class);
    }

    @Override
    public FollowedValue<SeededRandom> followed() {
        return FOLLOWED;
    }

    @Override
    public boolean waitsUntilAskedIn(Scope test) {
        return !SharedGenerators.areAround(test);
    }

    @Override
    public void start(Scope scope) {
        rootSeed(scope);
        pinnedSeed(scope.annotations());
        SharedGenerators.enter(scope);
    }

    @Override
    public SeededRandom create(Scope scope, AnnotationLookup annotations) {
        String identity = TestIdentity.of(scope.context()).key() + variable(annotations.element());
        return SharedGenerators.add(scope, identity, SeededRandom.of(seedOf(scope, annotations, identity)));
    }

    private static long seedOf(Scope scope, AnnotationLookup annotations, String identity) {
        Optional<ConfiguredValue<Long>> pinned = pinnedSeed(annotations);
        if (pinned.isPresent()) {
            ConfiguredValue<Long> seed = pinned.get();
            scope.note().add("seed", annotations, () -> seed.value() + " (from " + seed.origin() + ")");
            return seed.value();
        }
        RootSeed root = rootSeed(scope);
        scope.note().add("seed", annotations, () -> RootSeed.SETTING + "=" + root.value() + " (" + root.source() + ")");
        if (root.chosen()) {
            scope.note().replayWith(RootSeed.SETTING, Long.toString(root.value()));
        }
        return SeedDerivation.derive(root.value(), identity);
    }

    private static RootSeed rootSeed(Scope scope) {
        return scope.run()
                .shared(
                        RootSeed.class,
                        settings -> RootSeed.from(settings, scope.run().build()::id));
    }

    private static Optional<ConfiguredValue<Long>> pinnedSeed(AnnotationLookup annotations) {
        return annotations
                .nearestText(WithRandom.class, "seed", WithRandom::seed)
                .map(seed -> new ConfiguredValue<>(
                        RootSeed.parse(seed, "Give a whole number that fits a long, such as \"42\"."), seed.origin()));
    }

    /** A parameter counts by its position, because its name depends on a compiler flag. */
    private static String variable(AnnotatedElement element) {
        if (element instanceof Field field) {
            return " " + nameOf(field);
        }
        if (element instanceof Parameter parameter) {
            Executable executable = parameter.getDeclaringExecutable();
            return " " + nameOf(executable) + " "
                    + List.of(executable.getParameters()).indexOf(parameter);
        }
        return "";
    }

    private static String nameOf(Member member) {
        return member.getDeclaringClass().getName() + "." + member.getName();
    }
}
