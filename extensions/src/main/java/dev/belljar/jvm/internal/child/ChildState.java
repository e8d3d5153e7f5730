package dev.belljar.jvm.internal.child;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.fork.Throwables;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.NodeIds;
import dev.belljar.jvm.internal.wire.Frames;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import dev.belljar.jvm.internal.wire.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** What a child is doing just now, so that it can say so if it exits or hangs. */
final class ChildState {

    /** A note may need a lock that the stuck thread holds. */
    private static final long NOTE_MILLIS = 1_000;

    final ParentLink parent;
    final Timeouts timeouts = new Timeouts();

    /** Made in advance, for a full heap. */
    private final byte[] givingUp = Frames.of(new Message(Kind.GIVING_UP));

    private volatile @Nullable BuildRun build;
    private volatile Optional<String> missingExit = Optional.empty();
    private volatile Set<String> certain = Set.of();
    private volatile @Nullable Scope scope;
    private volatile Thread thread = Thread.currentThread();
    private volatile String containerOfLast = NodeIds.ENGINE;
    private volatile @Nullable Scope mayExit;
    private volatile boolean earlierExitIsMissing;
    private final Semaphore checked = new Semaphore(0);
    private boolean checking;
    private boolean ending;

    ChildState(ParentLink parent) {
        this.parent = parent;
    }

    void prepare(BuildRun run) {
        build = run;
        missingExit = parent.ask(Question.MISSING_EXIT).stream().findFirst();
        certain = Set.copyOf(parent.ask(Question.CERTAIN));
    }

    /**
     * Returns the parent's remark on the node's name, or nothing if the parent has passed it over. The first test of a container
     * always waits, because what happens before that counts against the container.
     */
    Optional<String> awaitTurnOf(String id, String name, boolean isTest) {
        String container = NodeIds.parentOf(id);
        boolean invocation = !NodeIds.numberOf(id).isEmpty();
        boolean follows = container.equals(containerOfLast);
        containerOfLast = container;
        if (isTest && follows && certain.contains(invocation ? container : id)) {
            report(new Message(Kind.ENTERED, id));
            return Optional.of("");
        }
        Optional<String> remark = parent.awaitTurnOf(id, name);
        if (remark.isEmpty()) {
            containerOfLast = NodeIds.ENGINE;
        }
        return remark;
    }

    /** Returns what a test that returns is to fail with, if each is to exit. */
    Optional<String> missingExit() {
        return missingExit;
    }

    /** Says that the calling thread works for the scope now. */
    void enter(Scope entered) {
        scope = entered;
        thread = Thread.currentThread();
    }

    /** Sends what has happened to a node, unless the JVM exits: a test that another thread's exit cuts short must not pass. */
    synchronized void report(Message message) {
        if (!ending) {
            parent.send(message);
        }
    }

    /** Reports a node's end. */
    void report(Kind kind, String id, @Nullable Throwable thrown) {
        List<String> texts = new ArrayList<>(List.of(id));
        if (thrown != null) {
            texts.addAll(Throwables.encode(thrown));
        }
        report(new Message(kind, texts));
    }

    /** A build that stops at its first failure must find the next test not yet run. */
    void noteFailure() {
        requireNonNull(build).leftovers().keep();
        certain = Set.of();
    }

    /** Says that a test method begins which is to exit. */
    void awaitExitOf(Scope test) {
        List<String> texts = new ArrayList<>(List.of(Boolean.toString(test.hasChecks())));
        requireNonNull(build).leftovers().folders().forEach(folder -> texts.add(folder.toString()));
        mayExit = test;
        report(new Message(Kind.MAY_EXIT, texts));
    }

    /** Reports something about a test that is to exit, unless its method has ended. */
    synchronized void reportWhileAwaiting(Scope test, Message message) {
        if (test.equals(mayExit)) {
            report(message);
        }
    }

    /** Says that this method has ended. If another thread has just called exit, the test must not close before it has been checked. */
    void stopAwaitingExit() {
        synchronized (this) {
            if (!checking) {
                mayExit = null;
                earlierExitIsMissing = true;
                report(new Message(Kind.MAY_NOT_EXIT));
                return;
            }
        }
        checked.acquireUninterruptibly();
        checked.release();
    }

    void finish() {
        if (beginToEnd()) {
            parent.send(new Message(Kind.DONE));
        }
    }

    void giveUp(Throwable problem) {
        if (beginToEnd()) {
            parent.send(givingUp);
            parent.send(new Message(Kind.STACK, Throwables.encode(problem)));
            sendLastNote();
        }
    }

    /** Returns whether the exit cuts the child's work short. If so, {@link #explainExit} must follow. */
    synchronized boolean beginToExit() {
        checking = beginToEnd();
        return checking;
    }

    /** Runs as a shutdown hook. */
    void explainExit(ExitHook.Caller caller) {
        try {
            Optional<String> doubt = doubtAbout(caller);
            if (!caller.stack().isEmpty()) {
                sendStack(caller.stack().toArray(StackTraceElement[]::new));
                if (!caller.thread().equals(thread)) {
                    parent.send(new Message(
                            Kind.OTHER_THREAD,
                            nameOf(caller.thread()) + " called exit, "
                                    + doubt.orElse("which is not the test's own and may come from an earlier test.")));
                }
            }
            Scope exiting = mayExit;
            if (doubt.isPresent()) {
                parent.send(new Message(Kind.MAY_NOT_EXIT));
            } else if (exiting != null) {
                exiting.verifyAtExit()
                        .ifPresent(failure -> parent.send(new Message(Kind.CHECK_FAILED, Throwables.encode(failure))));
            }
            sendLastNote();
        } finally {
            checked.release();
        }
    }

    /** Says why an exit cannot count for the running test. */
    private Optional<String> doubtAbout(ExitHook.Caller caller) {
        RunningTest starter = caller.starter();
        if (caller.thread().equals(thread)) {
            return Optional.empty();
        }
        if (starter != null && starter.isTest() && !starter.isRunning()) {
            return Optional.of("and the earlier test " + starter.name() + " has started that thread.");
        }
        return starter == null && earlierExitIsMissing
                ? Optional.of("which all tests share, and an earlier test has ended without its exit.")
                : Optional.empty();
    }

    private static String nameOf(Thread thread) {
        return thread.getName().isEmpty() ? "A thread without a name" : "The thread " + Text.quote(thread.getName());
    }

    void explainHang() {
        sendStack(thread.getStackTrace());
        startNote();
    }

    private synchronized boolean beginToEnd() {
        boolean first = !ending;
        ending = true;
        return first;
    }

    private void sendStack(StackTraceElement[] stack) {
        Throwable carrier = new Throwable();
        carrier.setStackTrace(stack);
        parent.send(new Message(Kind.STACK, Throwables.encode(carrier)));
    }

    private void sendLastNote() {
        try {
            startNote().join(NOTE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Last, because the parent answers no question afterwards.
        parent.send(new Message(Kind.EXITING));
    }

    private Thread startNote() {
        Thread writer = new Thread(() -> parent.send(new Message(Kind.NOTE, note())), "belljar-last-note");
        writer.setDaemon(true);
        writer.start();
        return writer;
    }

    private String note() {
        Scope open = scope;
        while (open != null && !open.isOpen()) {
            open = open.parent();
        }
        return open == null ? "" : String.valueOf(open.abandon().getMessage());
    }
}
