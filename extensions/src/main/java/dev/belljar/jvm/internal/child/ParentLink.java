package dev.belljar.jvm.internal.child;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.belljar.internal.fork.ParentPipes;
import dev.belljar.jvm.internal.wire.Frames;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import dev.belljar.jvm.internal.wire.Question;
import dev.belljar.jvm.internal.wire.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A child's line to its parent. Its waits ignore interrupts, which a test may have left behind. */
final class ParentLink {

    /** The time for the lifeline to clean up, if the parent has died. */
    private static final long LAST_SECONDS = 5;

    private final OutputStream out = ParentPipes.openOutput();
    private final Inbox answers = new Inbox();
    private final Inbox decisions = new Inbox();
    private final Object questioning = new Object();

    void send(Message message) {
        send(Frames.of(message));
    }

    synchronized void send(byte[] frames) {
        try {
            Frames.write(out, frames);
        } catch (IOException cutOff) {
            for (long end = System.nanoTime() + SECONDS.toNanos(LAST_SECONDS); end - System.nanoTime() > 0; ) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            Runtime.getRuntime().halt(1);
        }
    }

    List<String> ask(Question question, String... arguments) {
        List<String> texts = new ArrayList<>(List.of(question.name()));
        Collections.addAll(texts, arguments);
        synchronized (questioning) {
            send(new Message(Kind.QUESTION, texts));
            return answers.take().texts();
        }
    }

    /** Waits until the parent has come to the node, and returns its remark on the name, or nothing if it has passed the node over. */
    Optional<String> awaitTurnOf(String id, String name) {
        send(new Message(Kind.WAITING, id, name));
        Message decision = decisions.take();
        return decision.kind() == Kind.RUN ? Optional.of(decision.first()) : Optional.empty();
    }

    /** Returns a stream whose text the parent prints. */
    PrintStream stream(Kind kind) {
        return new PrintStream(new TextSink(text -> send(new Message(kind, text))), true, TextSink.CHARSET) {
            @Override
            public void write(int value) {
                // No byte waits for the end of its line, which an exit may prevent.
                super.write(value);
                flush();
            }
        };
    }

    /** Hands out what the parent says, until it says goodbye. */
    boolean listen(InputStream fromParent, Runnable explain) throws IOException {
        while (true) {
            Message message = Message.read(fromParent);
            switch (message.kind()) {
                case ANSWER -> answers.put(message);
                case RUN, SKIP -> decisions.put(message);
                case EXPLAIN -> explain.run();
                default -> {
                    return true;
                }
            }
        }
    }

    /** Holds the one message that a thread waits for. */
    private static final class Inbox {

        private final Semaphore arrived = new Semaphore(0);
        private volatile @Nullable Message message;

        void put(Message next) {
            message = next;
            arrived.release();
        }

        Message take() {
            arrived.acquireUninterruptibly();
            return requireNonNull(message);
        }
    }
}
