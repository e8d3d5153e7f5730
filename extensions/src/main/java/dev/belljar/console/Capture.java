package dev.belljar.console;

import dev.belljar.internal.running.ThreadAction;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.scope.SharedThreads;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The three streams of one running class or test. */
final class Capture {

    static final ScopeLocal<Capture> OF_SCOPE = new ScopeLocal<>();

    final Recording out = new Recording("System.out", Charset.defaultCharset());
    final Recording err = new Recording("System.err", Charset.defaultCharset());
    final InputStream in;

    Capture(InputStream in) {
        this.in = in;
    }

    /** Returns the calling thread's capture, and tells the tests for which the thread may be using the stream. */
    static @Nullable Capture forUse(String verb, String stream) {
        Capture used = OF_SCOPE.responsible();
        SharedThreads.report(scope -> {
            Capture own = OF_SCOPE.nearest(scope);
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
