package dev.belljar.jvm.internal.child;

import static java.util.Objects.requireNonNull;

import dev.belljar.jvm.internal.wire.Frames;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import dev.belljar.jvm.internal.wire.Question;
import dev.belljar.jvm.internal.wire.TextSink;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A child's line to its parent. Its waits ignore interrupts, which a test may have left behind. */
final class ParentLink {

    /** A stream, unlike a channel, survives an interrupt. */
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);

    private final Inbox answers = new Inbox();
    private final Inbox decisions = new Inbox();
    private final Object questioning = new Object();

    synchronized void send(Message message) {
        try {
            Frames.write(out, message);
        } catch (IOException parentHasDied) {
            // The lifeline is about to end this JVM.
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

    /** Waits until the parent has come to the node, and returns its name there, or nothing if the parent has passed it over. */
    Optional<String> awaitTurnOf(String id) {
        send(new Message(Kind.WAITING, id));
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
