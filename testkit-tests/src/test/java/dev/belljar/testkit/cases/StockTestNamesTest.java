package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.CaseTest;
import dev.belljar.cases.Cases;
import dev.belljar.cases.SentenceNames;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.DisplayNameGeneration;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StockTestNamesTest {

    @InEachMode
    void namedRowsAreRenderedUnderParameterizedTest(Mode mode) {
        assertThat(Reports.names(mode, Stock.class))
                .containsExactly("Line(sku = \"a\", counts = [1, 2]) \"\"", "mine \"b\"");
    }

    record Line(String sku, List<Integer> counts) {}

    static class Stock {
        @ParameterizedTest(name = "{0} {1}")
        @MethodSource
        void test(Line line, String text) {}

        static Stream<Arguments> test() {
            Line line = new Line("a", List.of(1, 2));
            return Cases.named(Stream.of(Arguments.of(line, ""), Arguments.of(Named.of("mine", line), "b")));
        }
    }

    @InEachMode
    void sentenceNamesCoverClassesAndMethodsAndGiveWayToDisplayName(Mode mode) {
        assertThat(mode.run(HTTPHeaderParsing.class).results().allEvents().succeeded().stream())
                .extracting(event -> event.getTestDescriptor().getDisplayName())
                .containsExactlyInAnyOrder(
                        "JUnit Jupiter",
                        "HTTP header parsing",
                        "when empty",
                        "keptAsItIs",
                        "parses HTTP header with 2 values",
                        "parses HTTP header with 2 values: 1");
    }

    @DisplayNameGeneration(SentenceNames.class)
    static class HTTPHeaderParsing {
        @CaseTest(name = "{displayName}: {0}")
        @ValueSource(ints = 1)
        void parsesHTTPHeaderWith2Values(int number) {}

        @Nested
        class WhenEmpty {
            @Test
            @DisplayName("keptAsItIs")
            void test() {}
        }
    }
}
