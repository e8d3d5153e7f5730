package dev.belljar.jvm.internal.parent;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.jvm.internal.JvmSpec;
import java.io.File;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.AssertionFailedError;

/** Puts into words how a child has ended, as the failure of what was running. */
record EarlyEndReport(EarlyEnd.Facts facts, JvmSpec spec) {

    /** A shell's status for a process that a signal has ended is this plus the signal's number. */
    private static final int SIGNALLED = 128;

    private static final int LAST_SIGNAL = 31;

    /** Whether the test has done what its {@code exitStatus} asks for, and has passed its checks. */
    boolean passes() {
        return hasExpectedStatus() && failedCheck().isEmpty();
    }

    /** Returns what to warn of if the test passes. */
    Optional<String> warning() {
        return facts.cause() == EarlyEnd.Cause.HALT
                        && requireNonNull(facts.awaited()).hasChecks()
                ? Optional.of(spec.origin() + ": the child JVM halted, so a failed task of the clock or a refused"
                        + " connection would have gone unnoticed. Belljar can check for those only after System.exit.")
                : Optional.empty();
    }

    /** Returns a few words for a build tool that shows no more. */
    String title() {
        if (hasExpectedStatus()) {
            return "It failed a check at its exit";
        }
        return "Its child JVM "
                + switch (facts.cause()) {
                    case NO_START -> "did not start";
                    case CRASH -> "crashed";
                    case GAVE_UP -> "gave up";
                    case HANG, STUCK_EXIT -> "hung";
                    case EXIT, HALT -> ended();
                };
    }

    /** Takes the words for when it happened, such as "during the test". */
    Throwable failure(String when) {
        if (hasExpectedStatus()) {
            return failedCheck().orElseThrow();
        }
        Throwable failure = switch (facts.cause()) {
            case NO_START ->
                new JUnitException(message(
                        spec.args().map(ConfiguredValue::origin).orElse(spec.origin()),
                        "the child JVM did not start, and ended with status " + facts.status() + ". " + startAdvice()));
            case CRASH ->
                new JUnitException(message(spec.origin(), "the child JVM crashed " + when + "." + facts.detail()));
            case HANG ->
                new TimeoutException(
                        message(
                                spec.origin(),
                                facts.detail()
                                        + " and did not stop when it was interrupted, so the child JVM was killed. The stack trace shows where it was."));
            case STUCK_EXIT ->
                new TimeoutException(message(
                        spec.origin(),
                        "the child JVM began to exit " + when
                                + ", but a shutdown hook did not end, so it was killed. Hooks get "
                                + ChildWatch.SHUTDOWN.toSeconds() + " s, or as long as the test's @Timeout allows."));
            case GAVE_UP ->
                new JUnitException(
                        message(
                                spec.origin(),
                                "JUnit gave up in the child JVM " + when + ", because of "
                                        + facts.sent()
                                                .map(EarlyEndReport::reasonIn)
                                                .orElse("a full heap") + "."),
                        facts.sent().orElse(null));
            case EXIT, HALT -> exit(when);
        };
        failure.setStackTrace(facts.sent()
                .filter(sent -> failure.getCause() == null)
                .map(Throwable::getStackTrace)
                .orElse(new StackTraceElement[0]));
        failedCheck().ifPresent(failure::addSuppressed);
        return failure;
    }

    private String startAdvice() {
        if (!spec.optionVariables().isEmpty()) {
            return "Check the options in " + (spec.args().isPresent() ? "args and in " : "")
                    + String.join(" and ", spec.optionVariables()) + ".";
        }
        return spec.args().isPresent()
                ? "Check the options in args."
                : "Check the options and agents of the build's JVM, which it inherits.";
    }

    private boolean hasExpectedStatus() {
        return isExitOfTest()
                && facts.status() == asReported(spec.exitStatus().orElseThrow().value());
    }

    private Optional<Throwable> failedCheck() {
        return Optional.ofNullable(facts.awaited()).flatMap(EarlyEnd.AwaitedExit::failedCheck);
    }

    private Throwable exit(String when) {
        if (isExitOfTest()) {
            ConfiguredValue<Integer> expected = spec.exitStatus().orElseThrow();
            return new AssertionFailedError(
                    message(
                            expected.origin(),
                            "expected an exit with status " + expected.value() + ", but the child JVM " + ended()
                                    + "."),
                    asReported(expected.value()),
                    facts.status());
        }
        String advice = "";
        if (!facts.detail().isEmpty()) {
            advice = " " + facts.detail();
        } else if (spec.exitStatus().isPresent()) {
            advice = " Only an exit while the test method runs counts for exitStatus.";
        } else if (when.equals(Host.DURING_TEST) && !maybeSignal()) {
            advice = " If the test is meant to do that, write @InOwnJvm(exitStatus = " + facts.status() + ").";
        }
        return new AssertionFailedError(message(
                spec.origin(),
                "the child JVM " + ended() + " " + when + "." + advice
                        + (maybeSignal()
                                ? " Signal " + (facts.status() - SIGNALLED)
                                        + " gives that status, so the system may have killed it."
                                : "")));
    }

    private boolean isExitOfTest() {
        return facts.awaited() != null
                && (facts.cause() == EarlyEnd.Cause.EXIT || facts.cause() == EarlyEnd.Cause.HALT);
    }

    private String ended() {
        return (facts.cause() == EarlyEnd.Cause.EXIT ? "exited" : "halted") + " with status " + facts.status();
    }

    private boolean maybeSignal() {
        return facts.sent().isEmpty() && facts.status() > SIGNALLED && facts.status() <= SIGNALLED + LAST_SIGNAL;
    }

    private String message(String origin, String text) {
        return origin + ": " + text + "\n" + facts.lastOutput();
    }

    /** A full heap makes the JVM throw one error object again and again, which JUnit trips over. */
    private static String reasonIn(Throwable thrown) {
        return (thrown.getCause() instanceof OutOfMemoryError cause ? cause : thrown).toString();
    }

    /** Only Windows keeps more than the lowest byte of a status. */
    private static int asReported(int status) {
        return File.separatorChar == '\\' ? status : status & 0xFF;
    }
}
