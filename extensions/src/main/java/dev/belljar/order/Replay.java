package dev.belljar.order;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Text;
import dev.belljar.order.model.DiscoveredTests;
import dev.belljar.order.model.DiscoveryRequests;
import dev.belljar.order.model.HuntSettings;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Runs a finding's tests in their order, in the build's own JVM, where a debugger can reach them. The last execution of a class is
 * left to the build, so that the victim fails as itself; the earlier ones are run beforehand.
 */
final class Replay {

    private final ConfiguredValue<String> names;
    private final DiscoveredTests tests;
    private final TestOrders selected;
    private final Map<String, String> settings;
    private final boolean parallel;
    private final BuildRun run;
    private final Launcher launcher = LauncherFactory.create(LauncherConfig.builder()
            .enableTestExecutionListenerAutoRegistration(false)
            .enableLauncherSessionListenerAutoRegistration(false)
            .build());

    Replay(ConfiguredValue<String> names, DiscoveredTests tests, ConfigurationParameters parameters, BuildRun run) {
        this.names = names;
        this.tests = tests;
        this.selected = tests.toOrders();
        this.settings = ForkSettings.from(parameters, run).values();
        this.parallel = new Settings(parameters::get).anyEngineParallel();
        this.run = run;
    }

    static String command(List<SelectedTest> sequence, Map<String, String> settings, BuildTool tool) {
        List<List<SelectedTest>> batches = SelectedTest.splitIntoBatches(sequence);
        Map<String, String> all = new TreeMap<>(settings);
        if (sequence.size() > 1 || !tool.isKnown()) {
            all.put(
                    HuntSettings.REPLAY,
                    sequence.stream()
                            .map(test -> test.name()
                                    .replace("%", "%25")
                                    .replace(",", "%2C")
                                    .replaceAll("\\p{Cntrl}", "?"))
                            .collect(Collectors.joining(",")));
        }
        return tool.replayCommand(
                batches.get(batches.size() - 1).stream()
                        .map(SelectedTest::selector)
                        .distinct()
                        .toList(),
                all);
    }

    /** Runs what comes before the build's part. Returns the rest if the build cannot be left to run it. */
    Optional<HuntDescriptor.Work> prepare() {
        if (run.isOutermost() && run.tool().precedesNamedTests()) {
            return Optional.empty();
        }
        List<List<SelectedTest>> batches = new ArrayList<>(
                SelectedTest.splitIntoBatches(Stream.of(names.value().split(","))
                        .map(name -> name.strip().replace("%2C", ",").replace("%25", "%"))
                        .flatMap(name -> find(name).stream())
                        .toList()));
        List<SelectedTest> last = batches.isEmpty() ? List.of() : batches.remove(batches.size() - 1);
        boolean complete = !last.isEmpty() && selected.normal().containsAll(last);
        if (!complete && run.execution() == 1) {
            throw names.problem("the last of these tests is not among those that the build selected. Select it too.");
        }
        if (last.isEmpty() || !selected.normal().contains(last.get(last.size() - 1))) {
            // A rerun of other tests.
            return Optional.empty();
        }
        if (parallel) {
            // The build would not keep the order, and no command can switch parallel execution off in every build.
            tests.keepOnly(List.of());
            return Optional.of(() -> {
                batches.forEach(this::execute);
                return List.of(executeAndReport(last));
            });
        }
        // A rerun selects only the tests that failed.
        List<SelectedTest> ofBuild = complete ? last : last.subList(last.size() - 1, last.size());
        batches.add(last.subList(0, last.size() - ofBuild.size()));
        batches.stream().filter(batch -> !batch.isEmpty()).forEach(this::execute);
        tests.keepOnly(ofBuild.stream().map(selected::descriptorOf).toList());
        return Optional.empty();
    }

    private ReportedTest executeAndReport(List<SelectedTest> batch) {
        List<TestExecutionSummary.Failure> failures = execute(batch).getFailures();
        return new ReportedTest(
                "replay of " + Text.escape(batch.get(batch.size() - 1).name()),
                failures.isEmpty() ? null : failures.get(failures.size() - 1).getException());
    }

    private TestExecutionSummary execute(List<SelectedTest> batch) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        launcher.execute(request(batch).build(), listener);
        return listener.getSummary();
    }

    /** A question mark stands for any character, so that a command can do without those that its shell would act on. */
    private List<SelectedTest> find(String name) {
        Predicate<String> named = Pattern.compile(Pattern.quote(name).replace("?", "\\E.\\Q"), Pattern.DOTALL)
                .asMatchPredicate();
        Predicate<SelectedTest> wanted = test -> named.test(test.name());
        List<SelectedTest> found = selected.normal().stream().filter(wanted).toList();
        if (found.isEmpty()) {
            found = discover(name.replaceFirst("#.*", "").replace('?', '$')).stream()
                    .filter(wanted)
                    .toList();
        }
        if (found.isEmpty()) {
            throw names.problem("there is no test " + Text.quote(name)
                    + ". Give names such as shop.CartTest#adds, with commas between.");
        }
        return found;
    }

    private List<SelectedTest> discover(String className) {
        if (className.isBlank()
                || ReflectionSupport.tryToLoadClass(className).toOptional().isEmpty()) {
            // An inherited nested class is found through its outer one.
            return className.contains("$") ? discover(className.substring(0, className.lastIndexOf('$'))) : List.of();
        }
        DiscoveredTests found = new DiscoveredTests();
        launcher.discover(request(List.of())
                .selectors(DiscoverySelectors.selectClass(className))
                .filters(new DiscoveryObserver(found::add))
                .build());
        return found.toOrders().normal();
    }

    /** The hunt's engine would find the replay in the environment again. */
    private LauncherDiscoveryRequestBuilder request(List<SelectedTest> batch) {
        return DiscoveryRequests.selecting(batch.stream().map(SelectedTest::id).toList(), settings)
                .filters(EngineFilter.excludeEngines(HuntEngine.ID));
    }
}
