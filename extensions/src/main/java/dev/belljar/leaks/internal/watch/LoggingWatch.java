package dev.belljar.leaks.internal.watch;

import java.util.HashMap;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The level and the handlers of the root {@code java.util.logging} logger. */
final class LoggingWatch implements Watch {

    private final Logger root = Logger.getLogger("");

    /** Handlers count by class, because reading the configuration again makes new ones just like the old. */
    @Override
    public Map<?, ?> read() {
        Map<String, Object> state = new HashMap<>();
        for (Handler handler : root.getHandlers()) {
            state.merge(handler.getClass().getName(), 1, (count, one) -> (Integer) count + 1);
        }
        state.put("level", String.valueOf(root.getLevel()));
        return state;
    }

    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        return value instanceof Integer count ? count + " installed" : Watch.super.show(key, value);
    }

    @Override
    public String fix(Object key) {
        return "@WithConsole to read log output, or undo the change in @AfterEach";
    }
}
