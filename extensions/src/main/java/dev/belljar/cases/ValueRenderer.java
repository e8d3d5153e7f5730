package dev.belljar.cases;

import org.jspecify.annotations.Nullable;

/**
 * Decides how the values of one type appear in the names of cases, also inside collections, records and other objects.
 *
 * <pre>{@code
 * public static class PriceRenderer implements ValueRenderer<Price> {
 *     @Override
 *     public Class<Price> type() {
 *         return Price.class;
 *     }
 *
 *     @Override
 *     public String render(Price price) {
 *         return price.amount() + " " + price.currency();
 *     }
 * }
 * }</pre>
 *
 * <p>Here {@code Price} is a record of an amount and a currency.
 *
 * <p>Belljar finds renderers with {@link java.util.ServiceLoader}. List a public class in
 * {@code META-INF/services/dev.belljar.cases.ValueRenderer}, or name it in the {@code provides} clause of a module. A
 * renderer serves all tests of the run, possibly on several threads at once. It also covers subtypes, unless a subtype
 * has its own renderer.
 *
 * @param <T> the type that it renders
 * @since 0.1.0
 */
public interface ValueRenderer<T> {

    /**
     * Returns the class or interface whose instances this renders.
     *
     * @return the type; for a primitive, its wrapper
     * @since 0.1.0
     */
    Class<T> type();

    /**
     * Returns the text for a value, which is then escaped and shortened like any other.
     *
     * @param value the value, which must be left unchanged
     * @return the text; if it is null or blank, or the method throws, the value appears as it would without a renderer
     * @since 0.1.0
     */
    @Nullable
    String render(T value);
}
