package dev.belljar.console;

import dev.belljar.internal.InjectingExtension;

/**
 * Captures what each test writes to {@code System.out} and {@code System.err}, shows it only if the test fails, and resolves
 * {@link CapturedConsole} parameters. {@code System.in} gives the {@linkplain WithConsole#input input}.
 *
 * <p>In a sequential run the output of all threads is the running test's. In a parallel run a test has that of its own thread
 * and of the threads that it starts, except fork-join workers.
 */
public final class ConsoleExtension extends InjectingExtension {

    /** Creates the extension. */
    public ConsoleExtension() {
        super(new ConsoleFeature());
    }
}
