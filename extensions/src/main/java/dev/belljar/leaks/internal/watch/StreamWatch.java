package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.platform.Router;
import java.util.Map;

/** The three standard streams. */
final class StreamWatch implements Watch {

    @Override
    public Map<?, ?> read() {
        return Map.of(
                "System.in",
                new ByIdentity(Router.behind(System.in)),
                "System.out",
                new ByIdentity(Router.behind(System.out)),
                "System.err",
                new ByIdentity(Router.behind(System.err)));
    }

    @Override
    public String fix(Object key) {
        return "@WithConsole, in place of replacing the stream";
    }
}
