package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.fork.Throwables;
import dev.belljar.internal.platform.RealTime;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Takes the messages of a child, and notices when it ends or hangs. */
final class ChildWatch implements AutoCloseable {

    /** How long a method gets to react to JUnit's interrupt, and then the child to say where it hangs. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** How long shutdown hooks may take, unless the test has a timeout. */
    static final Duration SHUTDOWN = Duration.ofSeconds(10);

    private static final String LOST_CRASH_REPORT =
            " Its crash report was deleted with it: to keep that, add \"-XX:ErrorFile=crash.log\" to the args of @InOwnJvm.";

    private final ChildProcess process;
    private final Relay relay;
    private final RealTime realTime;
    private boolean started;
    private boolean exiting;
    private boolean done;
    private String timedMethod = "";
    private @Nullable Duration patience;
    private long since;
    private String exitingThread = "";
    private boolean gaveUp;
    private Optional<Throwable> sent = Optional.empty();
    private EarlyEnd.@Nullable AwaitedExit awaited;
    private @Nullable String note;

    ChildWatch(ChildProcess process, Relay relay, RealTime realTime) {
        this.process = process;
        this.relay = relay;
        this.realTime = realTime;
    }

    /** Whether the child has done all its work. It may not have ended yet. */
    boolean isDone() {
        return done;
    }

    String lastOutput() {
        return relay.lastOutput();
    }

    void send(Message message) {
        process.send(message);
    }

    /** Waits for a message, and throws {@link EarlyEnd} if none will come. What the child publishes goes to the context. */
    Message next(ExtensionContext context) throws InterruptedException {
        while (true) {
            if (isOverdue()) {
                throw hang(context);
            }
            Message message = take(context);
            if (message != null) {
                return message;
            }
            OptionalInt status = process.status();
            if (status.isPresent()) {
                throw end(causeOfEnd(), status.getAsInt());
            }
        }
    }

    /** Waits for the exit of a child that is done, and returns whether it has come in time. */
    boolean awaitExit(ExtensionContext context) throws InterruptedException {
        allow(SHUTDOWN);
        while (process.status().isEmpty() && !isOverdue()) {
            take(context);
        }
        return process.status().isPresent();
    }

    @Override
    public void close() {
        process.close();
    }

    private @Nullable Message take(ExtensionContext context) throws InterruptedException {
        Message message = process.poll();
        if (message == null) {
            return null;
        }
        started |= message.kind() != Kind.RAW;
        switch (message.kind()) {
            case TIMEOUT -> watchTimeout(message.texts());
            case MAY_EXIT ->
                awaited = new EarlyEnd.AwaitedExit(
                        Boolean.parseBoolean(message.first()), message.rest(), Optional.empty());
            case MAY_NOT_EXIT -> awaited = null;
            case CHECK_FAILED ->
                awaited = new EarlyEnd.AwaitedExit(
                        true,
                        List.of(),
                        Optional.of(
                                Throwables.decode(message.texts(), getClass().getClassLoader())));
            case STACK ->
                sent = Optional.of(Throwables.decode(message.texts(), getClass().getClassLoader()));
            case OTHER_THREAD -> exitingThread = message.first();
            case GIVING_UP -> {
                gaveUp = true;
                allow(SHUTDOWN);
            }
            case NOTE -> note = message.first();
            case DONE -> done = true;
            case EXITING -> {
                exiting = true;
                if (patience == null) {
                    allow(SHUTDOWN);
                }
            }
            default -> relay.pass(message, context);
        }
        return message;
    }

    private void watchTimeout(List<String> texts) {
        patience = null;
        if (!texts.isEmpty()) {
            timedMethod = texts.get(1);
            allow(GRACE.plusMillis(Long.parseLong(texts.get(0))));
        }
    }

    private void allow(Duration time) {
        patience = time;
        since = realTime.nanoTime();
    }

    private boolean isOverdue() {
        return patience != null && Duration.ofNanos(realTime.nanoTime() - since).compareTo(patience) > 0;
    }

    private EarlyEnd hang(ExtensionContext context) throws InterruptedException {
        if (exiting || gaveUp) {
            return end(gaveUp ? EarlyEnd.Cause.GAVE_UP : EarlyEnd.Cause.STUCK_EXIT, 0);
        }
        process.send(new Message(Kind.EXPLAIN));
        long asked = realTime.nanoTime();
        while (note == null && process.status().isEmpty() && realTime.nanoTime() - asked < GRACE.toNanos()) {
            take(context);
        }
        return end(EarlyEnd.Cause.HANG, 0);
    }

    private EarlyEnd.Cause causeOfEnd() {
        if (relay.sawCrash()) {
            return EarlyEnd.Cause.CRASH;
        }
        if (gaveUp) {
            return EarlyEnd.Cause.GAVE_UP;
        }
        return !started ? EarlyEnd.Cause.NO_START : exiting ? EarlyEnd.Cause.EXIT : EarlyEnd.Cause.HALT;
    }

    private EarlyEnd end(EarlyEnd.Cause cause, int status) {
        return new EarlyEnd(new EarlyEnd.Facts(
                cause,
                status,
                switch (cause) {
                    case HANG -> timedMethod;
                    case CRASH -> process.hasOwnCrashReport() ? LOST_CRASH_REPORT : "";
                    default -> exitingThread;
                },
                sent,
                awaited,
                Objects.requireNonNullElse(note, ""),
                relay.lastOutput()));
    }
}
