package dev.belljar.console;

import dev.belljar.internal.SharedThreads;
import dev.belljar.internal.Slot;
import dev.belljar.internal.ThreadAction;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The three streams of one running class or test. */
final class Capture {

    static final Slot<Capture> SLOT = new Slot<>();

    final Recording out = new Recording("System.out", Charset.defaultCharset());
    final Recording err = new Recording("System.err", Charset.defaultCharset());
    final InputStream in;

    Capture(InputStream in) {
        this.in = in;
    }

    /** Returns the calling thread's capture, and tells the tests for which the thread may be using the stream. */
    static @Nullable Capture forUse(String verb, String stream) {
        Capture used = SLOT.answerable();
        SharedThreads.report(scope -> {
            Capture own = SLOT.nearest(scope);
            if (own == null) {
                return null;
            }
            return own == used
                    ? ThreadAction.perhapsForAnother(verb, stream)
                    : new ThreadAction(verb, stream, ", but not this test's", ThreadAction.CARRY);
        });
        return used;
    }
}
