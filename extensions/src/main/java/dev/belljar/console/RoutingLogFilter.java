package dev.belljar.console;

import dev.belljar.internal.platform.Router;
import dev.belljar.internal.scope.RouterInstaller;
import dev.belljar.internal.scope.Scope;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.ConsoleHandler;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Diverts the records of a {@code java.util.logging} console handler into the calling thread's capture. Such a handler keeps the
 * {@code System.err} that it found, which is mostly the real one.
 */
record RoutingLogFilter(Handler handler, @Nullable Filter original) implements Filter, Router<@Nullable Filter> {

    private static final Map<Handler, RouterInstaller<@Nullable Filter>> INSTALLERS = new ConcurrentHashMap<>();

    static void holdFor(Scope scope) {
        List<Handler> handlers = List.of(Logger.getLogger("").getHandlers());
        INSTALLERS.keySet().retainAll(handlers);
        for (Handler handler : handlers) {
            // A subclass may write elsewhere.
            if (handler.getClass() == ConsoleHandler.class) {
                INSTALLERS.computeIfAbsent(handler, RoutingLogFilter::hookOn).holdFor(scope);
            }
        }
    }

    @Override
    public boolean isLoggable(LogRecord record) {
        if (original != null && !original.isLoggable(record)) {
            return false;
        }
        Capture capture = Capture.forUse("wrote to", "System.err");
        if (capture != null) {
            capture.err.printer().print(handler.getFormatter().format(record));
        }
        return capture == null;
    }

    private static RouterInstaller<@Nullable Filter> hookOn(Handler handler) {
        return new RouterInstaller<@Nullable Filter>(
                handler::getFilter, handler::setFilter, original -> new RoutingLogFilter(handler, original));
    }
}
