package dev.belljar.leaks.internal;

import dev.belljar.internal.scope.RouterInstaller;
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
                new Same(RouterInstaller.behind(System.in)),
                "System.out",
                new Same(RouterInstaller.behind(System.out)),
                "System.err",
                new Same(RouterInstaller.behind(System.err)));
    }

    @Override
    public String fix(Object key) {
        return "@WithConsole, in place of replacing the stream";
    }
}
