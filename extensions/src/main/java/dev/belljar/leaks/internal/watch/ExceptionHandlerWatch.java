package dev.belljar.leaks.internal.watch;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The default handler of uncaught exceptions. */
final class ExceptionHandlerWatch implements Watch {

    @Override
    public Map<?, ?> read() {
        return Map.of("default", new ByIdentity(Thread.getDefaultUncaughtExceptionHandler()));
    }

    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        return ByIdentity.show(value);
    }

    @Override
    public String fix(Object key) {
        return "put the old handler back in @AfterEach";
    }
}
