package dev.belljar.console;

import dev.belljar.internal.InjectingExtension;

/**
 * Captures what each test writes to {@code System.out} and {@code System.err}, and shows it only if the test fails.
 *
 * <pre>{@code
 * @Test
 * @ExtendWith(ConsoleExtension.class)
 * void capturesItsOutput(CapturedConsole console) {
 *     System.out.print("done");
 *
 *     assertEquals("done", console.out());
 * }
 * }</pre>
 *
 * <p>The extension fills {@link CapturedConsole} parameters. {@code System.in} gives the
 * {@linkplain WithConsole#input input} of the test.
 *
 * <p>In a sequential run, the output of all threads belongs to the running test. In a parallel run, a test captures the
 * output of its own thread and of the threads that it starts, except for fork-join workers.
 *
 * @since 0.1.0
 */
public final class ConsoleExtension extends InjectingExtension {

    /**
     * Creates the extension.
     *
     * @since 0.1.0
     */
    public ConsoleExtension() {
        super(new ConsoleFeature());
    }
}
