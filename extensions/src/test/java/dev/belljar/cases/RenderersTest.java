package dev.belljar.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.cases.internal.rendering.Rendering;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RenderersTest {

    record Of<T>(Class<T> type, Function<T, String> text) implements ValueRenderer<T> {
        @Override
        public String render(T value) {
            return text.apply(value);
        }
    }

    @Test
    void theMostSpecificRendererWinsInEitherOrder() {
        var number = new Of<>(Number.class, value -> "number");
        var integer = new Of<>(Integer.class, value -> "integer");

        assertThat(List.of(
                        RendererLoader.combine(List.of(number, integer)),
                        RendererLoader.combine(List.of(integer, number))))
                .extracting(renderers -> Rendering.of(List.of(1, 2L), renderers))
                .containsOnly("[integer, number]");
    }

    @Test
    void aRendererThatGivesNoTextIsPassedOver() {
        var renderers = RendererLoader.combine(List.of(
                new Of<>(Integer.class, value -> null),
                new Of<>(Long.class, value -> " "),
                new Of<>(String.class, value -> value.substring(9))));

        assertThat(Rendering.of(List.of(1, 2L, "a"), renderers)).isEqualTo("[1, 2, \"a\"]");
    }

    @Test
    void aRenderersTextIsEscaped() {
        assertThat(Rendering.of(1, RendererLoader.combine(List.of(new Of<>(Integer.class, value -> "a\nb")))))
                .isEqualTo("a\\nb");
    }

    @Test
    void twoRenderersOfOneTypeAreRefused() {
        var renderer = new Of<>(Integer.class, value -> "");

        assertThatThrownBy(() -> RendererLoader.combine(List.of(renderer, renderer)))
                .hasMessageEndingWith("both render java.lang.Integer. Remove one.");
    }
}
