package dev.belljar.hunt;

import dev.belljar.hunt.fork.ForkRunner;
import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.DiscoveredTests;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.replay.ForkedReplay;
import dev.belljar.hunt.replay.Replay;
import dev.belljar.hunt.report.DynamicNodes;
import dev.belljar.hunt.report.ReportedTest;
import dev.belljar.hunt.settings.ForkSettings;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.settings.Vocabulary;
import dev.belljar.hunt.why.TestInQuestion;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;

/**
 * The hunt's node in a test plan. It learns which tests the build selected, and takes them from their engines, since one that
 * hangs or exits must not do so in this JVM.
 *
 * <p>No single extension point can do that. An engine sees the request before the build's filters have run. A filter sees the
 * other engines' trees, but emptying them there would tell the build that it has no tests. A listener comes at the right moment,
 * but sees only identifiers. So this node connects the three.
 */
final class HuntDescriptor extends EngineDescriptor {

    // Static, because JUnit creates the engine, the filter and the listener apart and gives them nothing to share.
    private static final ThreadLocal<@Nullable WeakReference<HuntDescriptor>> DISCOVERING = new ThreadLocal<>();
    private static final Map<ConfigurationParameters, WeakReference<HuntDescriptor>> BY_REQUEST =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final DiscoveredTests tests = new DiscoveredTests();
    private Optional<String> oldJupiter = Optional.empty();
    private final Optional<ConfiguredValue<String>> request;
    private Optional<Consumer<DynamicNodes>> work = Optional.empty();
    private boolean observed;

    /** Tools show an engine without tests too, where it must not look like a hunt that passed. */
    private HuntDescriptor(UniqueId id, Optional<ConfiguredValue<String>> request) {
        super(id, request.isPresent() ? "Belljar hunt" : "Belljar hunt (off)");
        this.request = request;
    }

    static HuntDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        // A suite asks every engine again.
        boolean outermost = id.getSegments().size() == 1;
        HuntDescriptor hunt = new HuntDescriptor(
                id,
                outermost
                        ? HuntSettings.request(new Settings(request.getConfigurationParameters()::get))
                        : Optional.empty());
        if (outermost) {
            DISCOVERING.remove();
            hunt.oldJupiter = JUnitRequirements.unsupportedAnnotation(request);
            if (hunt.request.isPresent()) {
                DISCOVERING.set(new WeakReference<>(hunt));
                BY_REQUEST.put(request.getConfigurationParameters(), new WeakReference<>(hunt));
            }
        }
        return hunt;
    }

    static void discovered(TestDescriptor descriptor) {
        WeakReference<HuntDescriptor> discovering = DISCOVERING.get();
        HuntDescriptor hunt = discovering == null ? null : discovering.get();
        if (hunt != null) {
            hunt.tests.add(descriptor);
        }
    }

    static void aboutToRun(ConfigurationParameters parameters, BuildRun run) {
        WeakReference<HuntDescriptor> discovered = BY_REQUEST.get(parameters);
        HuntDescriptor hunt = discovered == null ? null : discovered.get();
        if (hunt == null || hunt.tests.isEmpty() || Settings.keysOf(parameters).isEmpty()) {
            return;
        }
        hunt.observed = true;
        try {
            hunt.work = hunt.prepare(parameters, run);
        } catch (RuntimeException | LinkageError e) {
            // A listener cannot fail a build, so the engine reports it.
            hunt.work = Optional.of(nodes -> nodes.report(ReportedTest.couldNotRun(e)));
        }
    }

    /** Returns what there is to do, or throws what the build lacks for it. */
    Optional<Consumer<DynamicNodes>> work() {
        if (oldJupiter.isPresent()) {
            throw new JUnitException(oldJupiter.get());
        }
        if (request.isPresent() && !observed) {
            throw JUnitRequirements.unmetForHunt(request.get());
        }
        return work;
    }

    private Optional<Consumer<DynamicNodes>> prepare(ConfigurationParameters parameters, BuildRun run) {
        Settings settings = new Settings(parameters::get);
        Optional<Replay> replay =
                settings.get(HuntSettings.REPLAY).map(names -> new Replay(names, tests, parameters, run));
        Optional<ConfiguredValue<String>> variations = HuntSettings.variations(settings);
        if (variations.isPresent()) {
            HuntSettings.why(settings)
                    .or(() -> HuntSettings.hunt(settings))
                    .ifPresent(hunt -> run.console()
                            .warn("No hunt runs, although " + hunt.origin()
                                    + " asks for one: variations only replay the tests."));
            return prepareForkedReplay(variations.get(), replay, parameters, run);
        }
        if (replay.isPresent()) {
            return replay.get().prepare();
        }
        TestOrders orders = tests.toOrders();
        tests.keepOnly(orders.emptySuites());
        if (!orders.normal().isEmpty() && HuntSettings.why(settings).isPresent()) {
            return TestInQuestion.read(
                            settings, orders, ForkSettings.from(parameters, run).values(), run)
                    .map(question -> hunt(
                            () -> new HuntExecution(
                                    question.orders(), question.recorded().isPresent(), parameters, run),
                            hunt -> new WhyHunt(hunt, question).run()));
        }
        if (!orders.normal().isEmpty()) {
            return Optional.of(hunt(() -> new HuntExecution(orders, false, parameters, run), SuiteHunt::run));
        }
        if (run.isOutermost() && run.execution() == 1) {
            run.console().warn("The hunt did not run, because the build selected no tests.");
        }
        return Optional.empty();
    }

    private static Consumer<DynamicNodes> hunt(
            Supplier<HuntExecution> start, Function<HuntExecution, List<ReportedTest>> search) {
        return nodes -> nodes.report(() -> {
            try (HuntExecution hunt = start.get()) {
                return search.apply(hunt);
            }
        });
    }

    private Optional<Consumer<DynamicNodes>> prepareForkedReplay(
            ConfiguredValue<String> given, Optional<Replay> named, ConfigurationParameters parameters, BuildRun run) {
        TestOrders selected = tests.toOrders();
        tests.keepOnly(selected.emptySuites());
        List<Cause> causes = Causes.all(run.tool(), new Settings(parameters::get));
        Vocabulary vocabulary = Cause.vocabularyOf(causes);
        Variations variations = given.parse(vocabulary::parseVariations);
        for (Variation variation : variations.all()) {
            causes.forEach(cause -> cause.whyNot(variation).ifPresent(reason -> {
                throw given.problem(reason);
            }));
        }
        if (selected.normal().isEmpty()) {
            return Optional.empty();
        }
        Experiment experiment = Experiment.plain(named.map(Replay::sequence).orElse(selected.normal()))
                .with(variations);
        HuntSettings settings = HuntSettings.from(new Settings(parameters::get), vocabulary);
        Map<String, String> forkSettings =
                new HashMap<>(ForkSettings.from(parameters, run).values());
        forkSettings.put(Settings.REPLAYED_VARIATIONS, variations.toSetting());

        Path reports = ReportFiles.folder(new Settings(parameters::get), run.tool());
        return Optional.of(nodes -> {
            try (ForkRunner forks =
                    ForkRunner.open(selected, forkSettings, Cause.optionsOf(causes), settings, reports)) {
                ForkedReplay.run(experiment, forks, nodes);
            } catch (ExperimentRunner.OutOfTime e) {
                throw given.problem(
                        "the budget ended before the tests did. Raise belljar.hunt.budget, or select fewer tests.");
            }
        });
    }
}
