package dev.belljar.leaks.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The default handler of uncaught exceptions. */
final class ExceptionHandlerWatch implements Watch {

    @Override
    public String kind() {
        return "exception-handler";
    }

    @Override
    public Map<?, ?> read() {
        return Map.of("default", new Same(Thread.getDefaultUncaughtExceptionHandler()));
    }

    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        return Same.show(value);
    }

    @Override
    public String fix(Object key) {
        return "put the old handler back in @AfterEach";
    }
}
