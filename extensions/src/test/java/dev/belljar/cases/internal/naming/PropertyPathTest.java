package dev.belljar.cases.internal.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Rendering;
import java.nio.file.Path;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("unused")
class PropertyPathTest {

    private static String show(Object value, String... path) {
        return Rendering.of(PropertyPath.follow(value, List.of(path)), Renderers.NONE);
    }

    static class Invoice {
        private final int number = 7;
        private final int total = 1;

        int getTotal() {
            return 2;
        }

        boolean isPaid() {
            return true;
        }

        String getIBAN() {
            throw new IllegalStateException();
        }
    }

    @Test
    void aGetterWinsOverItsField() {
        assertThat(Stream.of("number", "total", "paid").map(step -> show(new Invoice(), step)))
                .containsExactly("7", "2", "true");
    }

    @Test
    void aThrowingGetterIsShownAsSuch() {
        assertThat(show(new Invoice(), "IBAN")).isEqualTo("<threw IllegalStateException>");
    }

    @Test
    void gettersOfHiddenJdkClassesAreReachedThroughTheirInterface() {
        assertThat(show(Path.of("a", "b.txt"), "fileName")).isEqualTo("b.txt");
    }

    @Test
    void keysMayBeConstantsOrNumbersOrAbsent() {
        assertThat(show(Map.of(Month.MAY, Map.of(1, "x")), "MAY", "1")).isEqualTo("\"x\"");
        assertThat(show(Map.of(), "MAY", "1")).isEqualTo("null");
    }

    @Test
    void anUnknownStepListsTheKnownOnes() {
        assertThatThrownBy(() -> show(new Invoice(), "sum"))
                .hasMessage("Invoice has no \"sum\". Use one of: IBAN, number, paid, total.");
    }
}
