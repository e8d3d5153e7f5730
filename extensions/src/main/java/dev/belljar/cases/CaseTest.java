package dev.belljar.cases;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test once for each row of its argument sources, under a name that is readable and the same in every run.
 *
 * <pre>{@code
 * @CaseTest
 * @CsvSource({"12.50, EUR, 1250", "980, JPY, 980"})
 * void convertsToMinorUnits(BigDecimal amount, Currency currency, long units) {
 *     BigDecimal converted = amount.movePointRight(currency.getDefaultFractionDigits());
 *
 *     assertEquals(units, converted.longValueExact());
 * }
 * }</pre>
 *
 * <p>The first case is named {@code [1] amount = 12.50, currency = EUR, units = 1250}.
 *
 * <p>The annotation takes the place of {@code @ParameterizedTest}. Sources, converters, aggregators, {@code Named}
 * values and argument sets work as they do there, and arguments that are {@link AutoCloseable} are closed after their
 * case. A name is unique within the method, valid in XML and at most 120 characters long. The note of a failure has a
 * longer form of the name.
 *
 * <p>The annotation applies to one method, directly or through an annotation of your own. Subclasses inherit the method
 * with its cases, and an overriding method needs the annotation again. Cases may run in parallel. They are named in the
 * order of their source, and share one instance of each converter and aggregator.
 *
 * @see ValueRenderer
 * @since 0.1.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@TestTemplate
@ExtendWith(CaseTestExtension.class)
public @interface CaseTest {

    /**
     * The pattern of each case's name.
     *
     * <ul>
     *   <li><code>{index}</code> is the number of the case, from 1.
     *   <li><code>{arguments}</code> is all arguments with their parameters' names, or the name of the argument set.
     *   <li><code>{displayName}</code> is the display name of the method.
     *   <li><code>{0}</code> and <code>{amount}</code> are one argument, by position or by its parameter's name.
     *   <li><code>{order.customer.name}</code> follows record components, getters, fields and map keys.
     *   <li><code>{0,number,#.00}</code> is a value in a {@code number}, {@code date}, {@code time} or {@code choice} format of
     *       {@link java.text.MessageFormat}, always in US English and UTC.
     *   <li><code>{argumentsWithNames}</code>, <code>{argumentSetName}</code> and
     *       <code>{argumentSetNameOrArgumentsWithNames}</code> are JUnit's placeholders.
     * </ul>
     *
     * <p>All other text is literal, so an apostrophe is written once.
     *
     * @return the pattern; if empty, the setting {@code belljar.cases.name}, or else
     *     {@code junit.jupiter.params.displayname.default}, or else <code>[{index}] {arguments}</code>
     * @since 0.1.0
     */
    String name() default "";

    /**
     * {@return whether a name shows text and characters in quotes; blank text always has them}
     *
     * @since 0.2.0
     */
    boolean quoteTextArguments() default true;

    /**
     * {@return whether arguments that are {@link AutoCloseable} are closed after their case; turn it off if rows share one}
     *
     * @since 0.2.0
     */
    boolean autoCloseArguments() default true;

    /**
     * {@return whether the sources may give no rows at all; by default that is an error}
     *
     * @since 0.2.0
     */
    boolean allowZeroInvocations() default false;
}
