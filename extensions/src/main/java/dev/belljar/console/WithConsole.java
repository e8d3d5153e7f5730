package dev.belljar.console;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Registers {@link ConsoleExtension}, and may give the test its input.
 *
 * <p>On a class it holds for subclasses and nested classes too; the nearest input wins, and each test reads it from the
 * start. It takes no lock, so such tests run in parallel.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(ConsoleExtension.class)
public @interface WithConsole {

    /** {@return what {@code System.in} gives, a line at a time, before it ends} */
    String input() default "";

    /**
     * The charset of the input's bytes, for code that names one when it reads {@code System.in}.
     *
     * @return a charset's name; if empty, the JVM's default charset, or UTF-8 if that cannot hold the input
     */
    String inputCharset() default "";
}
