package dev.belljar.random;

import dev.belljar.internal.Given;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.RootSeed;
import dev.belljar.internal.Scope;
import dev.belljar.internal.Site;
import dev.belljar.internal.TestIdentity;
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
    public void start(Scope scope) {
        rootSeed(scope);
        pinnedSeed(scope.site());
        SharedGenerators.enter(scope);
    }

    @Override
    public SeededRandom create(Scope scope, Site site) {
        String identity = TestIdentity.of(scope.context()).key() + variable(site.element());
        return SharedGenerators.add(scope, identity, SeededRandom.of(seedOf(scope, site, identity)));
    }

    private static long seedOf(Scope scope, Site site, String identity) {
        Optional<Given<Long>> pinned = pinnedSeed(site);
        if (pinned.isPresent()) {
            Given<Long> seed = pinned.get();
            scope.facts().add("seed", site, () -> seed.value() + " (from " + seed.origin() + ")");
            return seed.value();
        }
        RootSeed root = rootSeed(scope);
        scope.facts().add("seed", site, () -> RootSeed.SETTING + "=" + root.value() + " (" + root.source() + ")");
        if (root.chosen()) {
            scope.facts().replayWith(RootSeed.SETTING, Long.toString(root.value()));
        }
        return SeedDerivation.derive(root.value(), identity);
    }

    private static RootSeed rootSeed(Scope scope) {
        return scope.run()
                .shared(
                        RootSeed.class,
                        settings -> RootSeed.from(settings, scope.run().build()));
    }

    private static Optional<Given<Long>> pinnedSeed(Site site) {
        return site.nearestText(WithRandom.class, "seed", WithRandom::seed)
                .map(seed -> new Given<>(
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
