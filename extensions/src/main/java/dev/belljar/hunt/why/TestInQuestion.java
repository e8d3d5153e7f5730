package dev.belljar.hunt.why;

import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.record.RecordFile;
import dev.belljar.hunt.record.RecordReader;
import dev.belljar.hunt.record.RecordedJvm;
import dev.belljar.hunt.record.RecordedTest;
import dev.belljar.hunt.replay.UnselectedTests;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code belljar.hunt.why} and {@code belljar.hunt.from} ask.
 *
 * @param victims several if they share a name, or if a class is asked about without a record
 * @param orders the tests that the build has selected, and those of the recorded JVM
 */
public record TestInQuestion(List<SelectedTest> victims, TestOrders orders, Optional<RecordedRun> recorded) {

    /** Returns nothing if the test may be another JVM's, and throws if the settings or the record are wrong. */
    public static Optional<TestInQuestion> read(
            Settings settings, TestOrders selected, Map<String, String> forkSettings, BuildRun run) {
        Optional<ConfiguredValue<String>> from = settings.get(HuntSettings.FROM);
        ConfiguredValue<String> why = settings.get(HuntSettings.WHY)
                .orElseThrow(() -> from.orElseThrow()
                        .problem("set belljar.hunt.why too, to the test that is to be explained. "
                                + failuresIn(readGiven(from.orElseThrow(), run.tool()))));
        TestNames names = new TestNames(selected);
        List<SelectedTest> named = why.parse(names::find);
        if (named.isEmpty()) {
            String missing = "no test " + Text.quote(why.value()) + " is among the "
                    + selected.normal().size() + " that this JVM was given."
                    + names.closestTo(why.value())
                            .map(meant -> " Did you mean " + meant + "?")
                            .orElse("");
            if (!run.isOutermost() || !run.tool().runsTestsElsewhere()) {
                throw why.problem(missing
                        + " Give a name such as CartTest#adds or CartTest, and no filter that leaves that test out.");
            }
            run.console()
                    .warnOnce(
                            HuntSettings.WHY,
                            why.origin() + ": " + missing
                                    + " Unless another part of the build has it, nothing is explained.");
            return Optional.empty();
        }
        Optional<RecordedRun> recorded = from.isPresent()
                ? Optional.of(findGiven(from.get(), named, run.tool()))
                : RecordedRun.find(readUsual(why, settings, run.tool()), named);
        return Optional.of(recorded.map(failure -> withRecord(failure, named, selected, forkSettings))
                .orElseGet(() -> new TestInQuestion(named, selected, Optional.empty())));
    }

    /** Returns the name of the test or class. */
    public String subject() {
        SelectedTest first = victims.get(0);
        return recorded.map(run -> run.test().name())
                .orElse(
                        victims.stream().allMatch(each -> each.name().equals(first.name()))
                                ? first.name()
                                : first.outermostClass());
    }

    /** Looks for the recorded failure, or without a record for any. */
    public Focus focus() {
        Predicate<String> isSought = message -> recorded.flatMap(RecordedRun::failure)
                .map(failure -> failure.matches(message))
                .orElse(true);
        return new Focus(victims, isSought, recorded.map(run -> run.besideAmong(orders.normal())));
    }

    private static TestInQuestion withRecord(
            RecordedRun recorded, List<SelectedTest> named, TestOrders selected, Map<String, String> forkSettings) {
        List<SelectedTest> victims = recorded.victimsAmong(named);
        Set<String> wanted =
                selected.normal().stream().map(SelectedTest::name).collect(Collectors.toCollection(HashSet::new));
        // A test that ran later may be the set-up that the victim lacked.
        List<RecordedTest> ofJvm = recorded.jvm().tests();
        if (!wanted.addAll(ofJvm.stream().map(RecordedTest::name).toList())) {
            return new TestInQuestion(victims, selected, Optional.of(recorded));
        }
        // One discovery for all, since a class may have both selected and unselected tests.
        List<String> classes = Stream.concat(
                        selected.normal().stream()
                                .map(test -> test.outermostSuite().orElse(test.outermostClass())),
                        ofJvm.stream().map(RecordedTest::root))
                .distinct()
                .filter(UnselectedTests::exists)
                .toList();
        Set<String> broken = recorded.jvm().brokenClasses();
        TestOrders all = UnselectedTests.discover(
                classes,
                name -> wanted.contains(name)
                        || broken.stream().anyMatch(type -> name.startsWith(type + "#") || name.startsWith(type + "$")),
                forkSettings);
        return new TestInQuestion(victims, all.normal().containsAll(victims) ? all : selected, Optional.of(recorded));
    }

    private static RecordedRun findGiven(ConfiguredValue<String> from, List<SelectedTest> named, BuildTool tool) {
        List<RecordedJvm> jvms = readGiven(from, tool);
        return RecordedRun.find(jvms, named)
                .orElseThrow(() -> from.problem(Text.escape(named.get(0).name()) + " did not fail in "
                        + Text.quote(from.value()) + ". " + failuresIn(jvms)
                        + " Give the record of the module and the build in which it failed."));
    }

    /** A relative path is that of the shell in which the command was pasted, or else that of the module. */
    private static List<RecordedJvm> readGiven(ConfiguredValue<String> from, BuildTool tool) {
        return from.parse(text -> {
            Path fromShell = tool.startFolder().resolve(text);
            Path path = Files.exists(fromShell) || Files.notExists(Path.of(text)) ? fromShell : Path.of(text);
            return RecordReader.read(Files.isDirectory(path) ? path.resolve(RecordFile.NAME) : path);
        });
    }

    private static List<RecordedJvm> readUsual(ConfiguredValue<String> why, Settings settings, BuildTool tool) {
        Path file = ReportFiles.folder(settings, tool).resolve(RecordFile.NAME);
        try {
            return Files.exists(file) ? RecordReader.read(file) : List.of();
        } catch (IllegalArgumentException e) {
            throw why.problem(e.getMessage() + " To search without a record, delete that file.");
        }
    }

    private static String failuresIn(List<RecordedJvm> jvms) {
        List<String> failed = jvms.stream()
                .flatMap(jvm -> jvm.tests().stream())
                .filter(RecordedTest::failed)
                .map(RecordedTest::name)
                .distinct()
                .toList();
        return failed.isEmpty()
                ? "No test failed in that record."
                : "In that record, these failed: " + Listing.of(failed, Text::escape) + ".";
    }
}
