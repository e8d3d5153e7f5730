package dev.belljar.hunt.replay;

import dev.belljar.hunt.fork.sequence.SequenceEngine;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.DiscoveredTests;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.report.DynamicNodes;
import dev.belljar.hunt.settings.ForkSettings;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.build.TestSelector;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs a finding's tests in their order, in the build's own JVM, where a debugger can reach them. They run as they do in a fork, in
 * one execution of their engine, and the last class is reported. Only where the build itself can run all of them is it left to.
 */
public final class Replay {

    /** From so many tests on, a command leaves out the class where it is that of the test before. */
    private static final int LONG_SEQUENCE = 10;

    private final ConfiguredValue<String> names;
    private final DiscoveredTests tests;
    private final TestOrders selected;
    private final Map<String, String> settings;
    private final boolean parallel;
    private final BuildRun run;

    public Replay(
            ConfiguredValue<String> names, DiscoveredTests tests, ConfigurationParameters parameters, BuildRun run) {
        this.names = names;
        this.tests = tests;
        this.selected = tests.toOrders();
        this.settings = ForkSettings.from(parameters, run).values();
        this.parallel = new Settings(parameters::get).anyEngineParallel();
        this.run = run;
    }

    public static String command(Finding.Case example, Map<String, String> settings, BuildTool tool) {
        List<SelectedTest> sequence = example.replay();

        List<List<SelectedTest>> batches = SelectedTest.splitIntoBatches(sequence);
        Map<String, String> all = new TreeMap<>(settings);
        all.putAll(example.failsWith().settings());
        Variations ofFork = example.failsWith().needingFork();
        if (!ofFork.isEmpty()) {
            all.put(HuntSettings.WITH, ofFork.toSetting());
        }
        List<String> suites = sequence.stream()
                .flatMap(test -> test.outermostSuite().stream())
                .toList();
        if (sequence.size() > 1 || !suites.isEmpty() || !tool.isKnown()) {
            all.put(HuntSettings.REPLAY, namesOf(sequence));
        }
        Stream<TestSelector> last = batches.get(batches.size() - 1).stream()
                .filter(test -> test.outermostSuite().isEmpty())
                .map(SelectedTest::selector);
        // A filter for methods would empty a suite.
        Stream<TestSelector> selectors = suites.isEmpty()
                ? last
                : Stream.concat(suites.stream(), last.map(TestSelector::className))
                        .map(type -> new TestSelector(type, null));
        return tool.replayCommand(selectors.distinct().toList(), all);
    }

    /** Returns what the hunt's engine is to run, unless the build can be left to do it. */
    public Optional<Consumer<DynamicNodes>> prepare() {
        if (run.isOutermost() && run.tool().precedesNamedTests()) {
            return Optional.empty();
        }
        List<SelectedTest> sequence = sequence();
        List<List<SelectedTest>> batches = SelectedTest.splitIntoBatches(sequence);
        List<SelectedTest> last = batches.isEmpty() ? List.of() : batches.get(batches.size() - 1);
        boolean complete = !last.isEmpty() && selected.normal().containsAll(last);
        if (!complete && run.execution() == 1) {
            throw names.problem("the last of these tests is not among those that the build selected. Select it too.");
        }
        if (last.isEmpty() || !selected.normal().contains(last.get(last.size() - 1))) {
            // A rerun of other tests.
            return Optional.empty();
        }
        // No command can switch parallel execution off in every build, and a rerun selects only the tests that failed.
        boolean keepsOrder = last.get(0).isOfJUnit4()
                ? last.size() == 1 && last.get(0).outermostSuite().isEmpty()
                : last.size() == 1 || !parallel;
        if (batches.size() == 1 && complete && keepsOrder) {
            tests.keepOnly(last.stream().map(selected::descriptorOf).toList());
            return Optional.empty();
        }
        tests.keepOnly(List.of());
        return Optional.of(nodes -> {
            SequenceEngine engine = new SequenceEngine(settings);
            engine.run(
                    SelectedTest.idsInBatches(sequence),
                    LauncherFactory.create(engine.launcherConfig()
                            .enableLauncherSessionListenerAutoRegistration(false)
                            .build()),
                    new ReplayListener(batches.size() - 1, last.get(0).outermostClass(), nodes));
        });
    }

    /** Returns the named tests in their order. */
    public List<SelectedTest> sequence() {
        List<SelectedTest> sequence = new ArrayList<>();
        String className = "";
        for (String given : Pattern.compile(",").splitAsStream(names.value()).toList()) {
            String name = given.strip().replace("%2C", ",").replace("%25", "%");
            name = name.startsWith("#") ? className + name : name;
            className = name.replaceFirst("(?s)#.*", "");
            sequence.addAll(find(name));
        }
        return sequence;
    }

    private static String namesOf(List<SelectedTest> sequence) {
        StringJoiner text = new StringJoiner(",");
        String className = "";
        for (SelectedTest test : sequence) {
            boolean shortened = sequence.size() >= LONG_SEQUENCE
                    && test.method() != null
                    && test.className().equals(className);
            text.add((shortened ? "#" + test.method() : test.name())
                    .replace("%", "%25")
                    .replace(",", "%2C")
                    .replaceAll("\\p{Cntrl}", "?"));
            className = test.className();
        }
        return text.toString();
    }

    /** A question mark stands for any character, so that a command can do without those that its shell would act on. */
    private List<SelectedTest> find(String name) {
        Predicate<String> named = Pattern.compile(Pattern.quote(name).replace("?", "\\E.\\Q"), Pattern.DOTALL)
                .asMatchPredicate();
        Predicate<SelectedTest> wanted = test ->
                Stream.of(test.name(), test.className(), test.outermostClass()).anyMatch(named);
        List<SelectedTest> found = selected.normal().stream().filter(wanted).toList();
        if (found.isEmpty()) {
            found = discover(name.replaceFirst("#.*", "").replace('?', '$')).stream()
                    .filter(wanted)
                    .toList();
        }
        if (found.isEmpty()) {
            throw names.problem(
                    "there is no test " + Text.quote(name)
                            + ". Give names with their packages, such as shop.CartTest or shop.CartTest#adds, with commas between.");
        }
        return found;
    }

    private List<SelectedTest> discover(String className) {
        if (!UnselectedTests.exists(className)) {
            // An inherited nested class is found through its outer one.
            return className.contains("$") ? discover(className.substring(0, className.lastIndexOf('$'))) : List.of();
        }
        return UnselectedTests.discover(List.of(className), name -> true, settings)
                .normal();
    }
}
