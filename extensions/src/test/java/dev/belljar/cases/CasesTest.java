package dev.belljar.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.Arguments;

class CasesTest {

    @Test
    void namedIsLazyAndClosesItsSource() {
        AtomicBoolean closed = new AtomicBoolean();
        Stream<Arguments> endless =
                Stream.generate(() -> Arguments.of("a", null)).onClose(() -> closed.set(true));

        try (Stream<Arguments> named = Cases.named(endless)) {
            assertThat(named.findFirst().orElseThrow().get())
                    .extracting(each -> ((Named<?>) each).getName() + "/" + ((Named<?>) each).getPayload())
                    .containsExactly("\"a\"/a", "null/null");
        }
        assertThat(closed).isTrue();
    }

    @Test
    void namedShortensTheNameAndNotTheValue() {
        String text = "x".repeat(500);

        Named<?> named = (Named<?>)
                Cases.named(Stream.of(Arguments.of(text))).toList().get(0).get()[0];

        assertThat(named.getName()).hasSize(90).endsWith("...");
        assertThat(named.getPayload()).isEqualTo(text);
    }

    @Test
    void namedKeepsArgumentSets() {
        Arguments set = argumentSet("leap day", 60);

        assertThat(Cases.named(Stream.of(set))).containsExactly(set);
    }
}
