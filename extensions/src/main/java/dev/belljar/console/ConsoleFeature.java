package dev.belljar.console;

import dev.belljar.internal.Charsets;
import dev.belljar.internal.Given;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.Scope;
import dev.belljar.internal.SharedHook;
import dev.belljar.internal.Site;
import dev.belljar.internal.TestIdentity;
import dev.belljar.internal.Text;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** Gives each scope its capture, and shows the output of those that fail. */
final class ConsoleFeature implements InjectedFeature<CapturedConsole> {

    private static final SharedHook<PrintStream> OUT = new SharedHook<>(
            () -> System.out,
            System::setOut,
            real -> new RoutingPrintStream(real, "System.out", capture -> capture.out));
    private static final SharedHook<PrintStream> ERR = new SharedHook<>(
            () -> System.err,
            System::setErr,
            real -> new RoutingPrintStream(real, "System.err", capture -> capture.err));
    private static final SharedHook<InputStream> IN =
            new SharedHook<>(() -> System.in, System::setIn, RoutingInputStream::new);

    @Override
    public Class<CapturedConsole> type() {
        return CapturedConsole.class;
    }

    @Override
    public void start(Scope scope) {
        Capture capture = new Capture(inputAt(scope.site()));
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

    private static InputStream inputAt(Site site) {
        String input = site.nearestText(WithConsole.class, "input", WithConsole::input)
                .map(Given::value)
                .orElse("");
        return site.nearestText(WithConsole.class, "inputCharset", WithConsole::inputCharset)
                .map(charset -> charset.parse(name -> new TypedInput(encode(input, name))))
                .orElseGet(() -> TypedInput.inDefaultCharset(input));
    }

    private static byte[] encode(String input, String name) {
        Charset charset = Charsets.parse(name);
        if (!TypedInput.holds(charset, input)) {
            throw new IllegalArgumentException(
                    "the input cannot be written in " + charset + ". Give a charset that has all its characters.");
        }
        return input.getBytes(charset);
    }
}
