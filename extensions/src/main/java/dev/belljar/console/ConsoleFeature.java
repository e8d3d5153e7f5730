package dev.belljar.console;

import dev.belljar.internal.Given;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.Scope;
import dev.belljar.internal.SharedHook;
import dev.belljar.internal.Site;
import dev.belljar.internal.TestIdentity;
import dev.belljar.internal.Text;
import java.io.InputStream;
import java.io.PrintStream;

/** Gives each scope its capture, and shows the output of those that fail. */
final class ConsoleFeature implements InjectedFeature<CapturedConsole> {

    private static final SharedHook<PrintStream> OUT = new SharedHook<>(
            () -> System.out, System::setOut, real -> new RoutingPrintStream(real, capture -> capture.out));
    private static final SharedHook<PrintStream> ERR = new SharedHook<>(
            () -> System.err, System::setErr, real -> new RoutingPrintStream(real, capture -> capture.err));
    private static final SharedHook<InputStream> IN =
            new SharedHook<>(() -> System.in, System::setIn, RoutingInputStream::new);

    @Override
    public Class<CapturedConsole> type() {
        return CapturedConsole.class;
    }

    @Override
    public void start(Scope scope) {
        Capture capture = new Capture(scope.site()
                .nearestText(WithConsole.class, "input", WithConsole::input)
                .map(Given::value)
                .orElse(""));
        RoutingLogFilter.holdFor(scope);
        PrintStream out = OUT.holdFor(scope);
        PrintStream err = ERR.holdFor(scope);
        IN.holdFor(scope);
        Capture.SLOT.set(scope, capture);
        scope.facts().add("stdout", capture.out::tail);
        scope.facts().add("stderr", capture.err::tail);
        scope.onEnd(() -> {
            if (scope.failed()) {
                String owner = Text.escape(TestIdentity.of(scope.context()).shortName());
                capture.out.showOn(out, owner);
                capture.err.showOn(err, owner);
            }
        });
    }

    @Override
    public CapturedConsole create(Scope scope, Site site) {
        return new CapturedConsole(scope);
    }
}
