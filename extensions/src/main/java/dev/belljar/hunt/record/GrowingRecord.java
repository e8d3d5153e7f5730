package dev.belljar.hunt.record;

import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.build.TestSelector;
import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.report.FailureNote;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.TestsBeside;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Secrets;
import dev.belljar.internal.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.TestIdentifier;

/** The record of one JVM while it grows. It decides when the file is written, and what the console says. */
final class GrowingRecord {

    /** Each such note takes a look through all tests. */
    private static final int MOST_NOTES = 10;

    final TestLog log = new TestLog();

    private final BuildRun run;
    private final RecordedMachine machine;
    private final Path folder;
    private final boolean always;

    /** It is read before the tests, since some suites empty the environment through reflection. */
    private final boolean inCi = isInCi();

    private final long startMillis = System.currentTimeMillis();
    private final Map<String, RecordedTest> failed = new LinkedHashMap<>();

    /** The names of those that had failed before the current test plan, which may be a rerun of them. */
    private Set<String> failedEarlier = Set.of();

    private int startOfPlan;
    private int notes;
    private boolean hasNewFailure;
    private boolean hasAdvised;
    private @Nullable RecordFile file;

    GrowingRecord(BuildRun run, RecordedMachine machine, Path folder, boolean always) {
        this.run = run;
        this.machine = machine;
        this.folder = folder;
        this.always = always;
    }

    /** The first failure is written at once, since a later test may hang or end the JVM. */
    synchronized void fail(TestIdentifier identifier, Throwable thrown) {
        log.fail(identifier, () -> RecordedFailure.of(thrown, Secrets.ofThisJvm()))
                .ifPresent(test -> {
                    if (failed.isEmpty()) {
                        write();
                    }
                    failed.putIfAbsent(test.name(), test);
                    hasNewFailure = true;
                    if (machine.parallel()
                            && !FailureNote.isOn(thrown)
                            && identifier.isTest()
                            && notes++ < MOST_NOTES) {
                        printTestsBeside(test);
                    }
                });
    }

    /** Surefire has a plan for each rerun, and with several JVMs one for each class. */
    synchronized void endPlan() {
        Optional<RecordedTest> flaky = failedEarlier.isEmpty()
                ? Optional.empty()
                : log.testsFrom(startOfPlan).stream()
                        .filter(test -> test.result() == RecordedTest.Result.PASSED)
                        .flatMap(test -> Stream.of(test.name(), test.className()))
                        .filter(failedEarlier::contains)
                        .findFirst()
                        .map(failed::get);
        if ((hasNewFailure || flaky.isPresent() || (always && log.size() > startOfPlan)) && write() && !hasAdvised) {
            flaky.or(() -> failed.values().stream().findFirst().filter(first -> inCi))
                    .ifPresent(this::advise);
        }
        if (hasNewFailure) {
            failedEarlier = Set.copyOf(failed.keySet());
        }
        hasNewFailure = false;
        startOfPlan = log.size();
    }

    private boolean write() {
        if (file == null) {
            file = new RecordFile(folder, run.id(), startMillis);
        }
        try {
            file.write(new RecordedJvm(machine, log.testsFrom(0)));
            return true;
        } catch (IOException e) {
            run.console()
                    .warnOnce(
                            RecordFile.NAME,
                            "Belljar cannot write " + Text.escape(file.path() + ": " + e)
                                    + ". Set belljar.reports to a folder that can be written, or belljar.record to never.");
            return false;
        }
    }

    /** The filter only has to start a JVM for the test. The hunt takes the other tests from the record. */
    private void advise(RecordedTest test) {
        hasAdvised = true;
        Path record = folder.resolve(RecordFile.NAME);
        Path project = run.tool().startFolder();
        String shown = (record.startsWith(project) ? project.relativize(record) : record)
                .toString()
                .replace(File.separatorChar, '/');
        String command = run.tool()
                .replayCommand(
                        Classes.find(test.root()).map(type -> new TestSelector(test.root(), null)).stream()
                                .toList(),
                        new TreeMap<>(Map.of(
                                HuntSettings.WHY,
                                test.name().replaceAll("\\p{Cntrl}", "?"),
                                HuntSettings.FROM,
                                shown)));
        run.console()
                .warn("Belljar: to find out why " + shortNameOf(test) + " failed, keep " + Text.escape(shown)
                        + " and run: " + command);
    }

    /** A test that uses no feature has no note that could gain this row. */
    private void printTestsBeside(RecordedTest test) {
        List<String> beside = new RecordedJvm(machine, log.testsFrom(startOfPlan))
                .beside(test).stream()
                        .map(GrowingRecord::shortNameOf)
                        .distinct()
                        .toList();
        if (!beside.isEmpty()) {
            FailureNote.of(shortNameOf(test), Map.of(TestsBeside.LABEL, List.of(Listing.of(beside, name -> name))), "")
                    .print(run.console());
        }
    }

    private static String shortNameOf(RecordedTest test) {
        return new ShortNames(List.of()).ofTest(test.name());
    }

    private static boolean isInCi() {
        String variable = System.getenv("CI");
        return variable != null && !variable.isBlank() && !variable.equalsIgnoreCase("false");
    }
}
