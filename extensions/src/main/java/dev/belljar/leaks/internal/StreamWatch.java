package dev.belljar.leaks.internal;

import dev.belljar.internal.platform.Router;
import java.util.Map;

/** The three standard streams. */
final class StreamWatch implements Watch {

    @Override
    public String kind() {
        return "stream";
    }

    @Override
    public Map<?, ?> read() {
        return Map.of(
                "System.in",
                new Same(Router.behind(System.in)),
                "System.out",
                new Same(Router.behind(System.out)),
                "System.err",
                new Same(Router.behind(System.err)));
    }

    @Override
    public String fix(Object key) {
        return "@WithConsole, in place of replacing the stream";
    }
}
