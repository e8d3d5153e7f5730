package dev.belljar.console;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test its own {@code System.out}, {@code System.err} and {@code System.in}, and can set its input.
 *
 * <pre>{@code
 * @Test
 * @WithConsole(input = "yes\n")
 * void readsItsInput() {
 *     assertEquals("yes", new Scanner(System.in, UTF_8).nextLine());
 * }
 * }</pre>
 *
 * <p>The annotation registers {@link ConsoleExtension}. To read the output, declare a {@link CapturedConsole}
 * parameter.
 *
 * <p>On a class, the annotation also applies to subclasses and nested classes. The input nearest to the test wins, and
 * each test reads it from the start. The annotation takes no lock, so such tests can run in parallel.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(ConsoleExtension.class)
public @interface WithConsole {

    /**
     * {@return the text that the test reads from {@code System.in}, one line for each read}
     *
     * @since 0.1.0
     */
    String input() default "";

    /**
     * The charset of the input's bytes, for code that names one when it reads {@code System.in}.
     *
     * @return a charset's name; if empty, the JVM's default charset, or UTF-8 if that cannot hold the input
     * @since 0.2.0
     */
    String inputCharset() default "";
}
