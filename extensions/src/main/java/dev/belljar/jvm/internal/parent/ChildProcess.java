package dev.belljar.jvm.internal.parent;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.internal.fork.ForkFolders;
import dev.belljar.internal.fork.ForkLifetime;
import dev.belljar.internal.fork.OptionNotices;
import dev.belljar.internal.io.TreeDeletion;
import dev.belljar.jvm.internal.wire.Frames;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import dev.belljar.jvm.internal.wire.Question;
import dev.belljar.jvm.internal.wire.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * One child as a process with its folder. A thread reads its messages and answers its questions, so that the thread of the test can
 * give up waiting. Closing it leaves neither the process nor a file.
 */
final class ChildProcess implements AutoCloseable {

    /** A child that prints faster than the build can has to wait. */
    private static final int MOST_UNREAD = 256;

    private static final long POLL_MILLIS = 50;

    /** How long the output of a child that has ended may be silent. A process that it has left behind may keep the pipe open. */
    private static final long SILENCE_MILLIS = 1_000;

    private final Path folder;
    private final Process process;
    private final Answers answers;
    private final BlockingQueue<Optional<Message>> unread = new ArrayBlockingQueue<>(MOST_UNREAD);
    private final Thread onExit = new Thread(null, this::cleanUp, "belljar-jvm-clean-up", 0, false);
    private volatile boolean closed;
    private volatile @Nullable RuntimeException readersFailure;
    /** Null once the child has started. Only the reader uses it. */
    private @Nullable OptionNotices notices;

    private boolean outputEnded;
    private int rawPiecesAfterEnd;

    private ChildProcess(Path folder, ProcessBuilder builder, Answers answers) throws IOException {
        this.folder = folder;
        this.notices = new OptionNotices(
                builder.environment(), answers.spec().variables().keySet());
        this.process = builder.start();
        this.answers = answers;
    }

    static ChildProcess start(Answers answers) throws IOException {
        Path folder = ForkFolders.createIn(Path.of(answers.setup().tempFolder()));
        ChildProcess child;
        try {
            child = new ChildProcess(folder, answers.setup().prepare(folder), answers);
        } catch (IOException | RuntimeException e) {
            new TreeDeletion(folder).tryOnce();
            throw e;
        }
        Runtime.getRuntime().addShutdownHook(child.onExit);
        Thread reader = new Thread(null, child::read, "belljar-jvm-reader", 0, false);
        reader.setDaemon(true);
        reader.start();
        return child;
    }

    /** Returns the next message, or null if there is none for the moment. */
    @Nullable
    Message poll() throws InterruptedException {
        if (readersFailure != null) {
            throw readersFailure;
        }
        if (outputEnded) {
            process.waitFor(POLL_MILLIS, MILLISECONDS);
            return null;
        }
        boolean alive = process.isAlive();
        Optional<Message> next = unread.poll(alive ? POLL_MILLIS : SILENCE_MILLIS, MILLISECONDS);
        if (next == null) {
            outputEnded = !alive;
            return null;
        }
        // The queue and the pipe held no more than this when the child ended. The rest comes from a process that it has
        // left behind.
        outputEnded =
                next.isEmpty() || (!alive && next.get().kind() == Kind.RAW && ++rawPiecesAfterEnd > 2 * MOST_UNREAD);
        return next.orElse(null);
    }

    /** Returns the exit status, once the child has ended and all its messages have been taken. */
    OptionalInt status() {
        return outputEnded && !process.isAlive() ? OptionalInt.of(process.exitValue()) : OptionalInt.empty();
    }

    /** Whether the child has left a crash report that will be deleted with it. */
    boolean hasOwnCrashReport() {
        return Files.exists(folder.resolve(ChildSetup.CRASH_REPORT));
    }

    synchronized void send(Message message) {
        try {
            process.getOutputStream().write(message.toBytes());
            process.getOutputStream().flush();
        } catch (IOException childHasEnded) {
            // Its status will tell.
        }
    }

    @Override
    public void close() {
        cleanUp();
        ForkLifetime.removeHook(onExit);
    }

    private void cleanUp() {
        closed = true;
        ForkLifetime.kill(process);
        unread.clear();
        new TreeDeletion(folder).tryOnce();
    }

    private void read() {
        try (InputStream in = process.getInputStream()) {
            Frames.read(
                    in, this::receive, new TextSink(text -> receiveRaw(notices == null ? text : notices.filter(text))));
        } catch (IOException cutOff) {
            // The child has ended in the middle of a message.
        } catch (RuntimeException e) {
            readersFailure = e;
        }
        endNotices();
        enqueue(Optional.empty());
    }

    private void endNotices() {
        if (notices != null) {
            receiveRaw(notices.rest());
            notices = null;
        }
    }

    private void receiveRaw(String text) {
        if (!text.isEmpty()) {
            enqueue(Optional.of(new Message(Kind.RAW, text)));
        }
    }

    private void receive(Message message) {
        endNotices();
        if (message.kind() == Kind.QUESTION) {
            send(new Message(Kind.ANSWER, answers.to(Question.valueOf(message.first()), message.rest())));
        } else if (message.kind() == Kind.DONE || message.kind() == Kind.EXITING) {
            send(new Message(Kind.GOODBYE));
        }
        enqueue(Optional.of(message));
    }

    private void enqueue(Optional<Message> message) {
        boolean taken = false;
        while (!taken && !closed) {
            try {
                taken = unread.offer(message, POLL_MILLIS, MILLISECONDS);
            } catch (InterruptedException ofAnotherTest) {
                // Only closing ends this thread.
            }
        }
    }
}
