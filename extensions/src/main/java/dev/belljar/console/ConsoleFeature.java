package dev.belljar.console;

import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.Charsets;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.RouterInstaller;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Text;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** Gives each scope its capture, and shows the output of those that fail. */
final class ConsoleFeature implements InjectedFeature<CapturedConsole> {

    private static final RouterInstaller<PrintStream> OUT = new RouterInstaller<>(
            () -> System.out,
            System::setOut,
            real -> new RoutingPrintStream(real, "System.out", capture -> capture.out));
    private static final RouterInstaller<PrintStream> ERR = new RouterInstaller<>(
            () -> System.err,
            System::setErr,
            real -> new RoutingPrintStream(real, "System.err", capture -> capture.err));
    private static final RouterInstaller<InputStream> IN =
            new RouterInstaller<>(() -> System.in, System::setIn, RoutingInputStream::new);

    @Override
    public Class<CapturedConsole> type() {
        return CapturedConsole.class;
    }

    @Override
    public void start(Scope scope) {
        Capture capture = new Capture(inputAt(scope.annotations()));
        RoutingLogFilter.holdFor(scope);
        PrintStream out = OUT.holdFor(scope);
        PrintStream err = ERR.holdFor(scope);
        IN.holdFor(scope);
        Capture.OF_SCOPE.set(scope, capture);
        scope.note().add("stdout", capture.out::tail);
        scope.note().add("stderr", capture.err::tail);
        scope.onEnd(() -> {
            if (scope.failed()) {
                String owner = Text.escape(TestIdentity.of(scope.context()).shortName());
                capture.out.showOn(out, owner);
                capture.err.showOn(err, owner);
            }
        });
    }

    @Override
    public CapturedConsole create(Scope scope, AnnotationLookup annotations) {
        return new CapturedConsole(scope);
    }

    private static InputStream inputAt(AnnotationLookup annotations) {
        String input = annotations
                .nearestText(WithConsole.class, "input", WithConsole::input)
                .map(ConfiguredValue::value)
                .orElse("");
        return annotations
                .nearestText(WithConsole.class, "inputCharset", WithConsole::inputCharset)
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
