package dev.belljar.cases;

import dev.belljar.cases.internal.binding.Row;
import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Shortening;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.provider.Arguments;

/**
 * Shows the arguments of a {@code @ParameterizedTest} in the way that {@link CaseTest} shows them.
 *
 * <pre>{@code
 * @ParameterizedTest(name = "{0}")
 * @MethodSource("namedOrders")
 * void neverChargesLessThanZero(Order order) {
 *     assertTrue(order.total().amount().signum() >= 0);
 * }
 *
 * static Stream<Arguments> namedOrders() {
 *     return Cases.named(orders());
 * }
 * }</pre>
 *
 * <p>Here {@code orders()} returns a stream of {@link Arguments}, each of which begins with an {@code Order}.
 *
 * @since 0.1.0
 */
public final class Cases {

    /** Leaves the rest of {@link Shortening#NAME_LIMIT} to the index and parameter names that JUnit adds. */
    private static final int ROOM_FOR_VALUES = 90;

    private Cases() {}

    /**
     * Names each argument as {@link CaseTest} would show it. The test receives the same values, and JUnit's pattern still
     * puts the name together. Argument sets keep their names.
     *
     * @param rows the rows of a factory method or provider
     * @return the named rows; the stream is as lazy as the given one, and closing it closes that
     * @since 0.1.0
     */
    public static Stream<Arguments> named(Stream<? extends Arguments> rows) {
        Renderers renderers = RendererLoader.load();
        return rows.map(row -> row instanceof Arguments.ArgumentSet ? row : named(Row.of(row, false), renderers));
    }

    private static Arguments named(Row row, Renderers renderers) {
        List<String> texts =
                row.cells().stream().map(cell -> cell.text(renderers)).toList();
        int longest = Shortening.fairShare(texts, ROOM_FOR_VALUES);
        return Arguments.of(IntStream.range(0, row.size())
                .mapToObj(i -> Named.of(Shortening.cut(texts.get(i), longest), row.value(i)))
                .toArray());
    }
}
