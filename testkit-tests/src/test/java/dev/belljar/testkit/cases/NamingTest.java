package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.params.aggregator.AggregateWith;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.aggregator.ArgumentsAggregator;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.mockito.MockMakers;
import org.mockito.Mockito;

class NamingTest {

    record Customer(String name) {}

    record Order(Customer customer, Map<String, Object> tags, LocalDate due) {}

    static class WithOrders {
        static Stream<Order> orders() {
            return Stream.of(
                    new Order(new Customer("Ana"), Map.of("vat-rate", 19), LocalDate.of(2024, 2, 29)),
                    new Order(null, Map.of(), null));
        }
    }

    @InEachMode
    void theDefaultNameShowsConvertedTextWithoutQuotes(Mode mode) {
        assertThat(Reports.names(mode, Defaults.class))
                .containsExactly(
                        "[1] amount = 12.50, currency = EUR, item = \"tea\"",
                        "[2] amount = null, currency = USD, item = \"\"");
    }

    static class Defaults {
        @CaseTest
        @CsvSource({"12.50, EUR, tea, surplus", ", USD, ''"})
        void test(BigDecimal amount, Currency currency, String item) {}
    }

    @InEachMode
    void csvHeadingsTakeThePlaceOfParameterNames(Mode mode) {
        assertThat(Reports.names(mode, Headings.class))
                .containsExactly(
                        "[1] Amount = \"12.50\", Currency = EUR", "[2] Amount = \"1,000\", Currency = null", "\"tea\"");
    }

    static class Headings {
        @CaseTest
        @CsvFileSource(resources = "amounts.csv", useHeadersInDisplayName = true)
        void file(String a, Currency b) {}

        @CaseTest(name = "{0}")
        @CsvSource(
                useHeadersInDisplayName = true,
                value = {"Item", "tea"})
        void single(String a) {}
    }

    @InEachMode
    void namedValuesAndArgumentSetsShowTheirNames(Mode mode) {
        assertThat(Reports.names(mode, Chosen.class)).containsExactly("[1] day = leap\\nday", "[2] year end");
    }

    static class Chosen {
        @CaseTest
        @MethodSource
        void test(int day) {}

        static Stream<Arguments> test() {
            return Stream.of(Arguments.of(Named.of("leap\nday", 60)), argumentSet("year end", 365));
        }
    }

    @InEachMode
    void allOtherTextOfAPatternIsLiteral(Mode mode) {
        assertThat(Reports.names(mode, Literal.class)).containsExactly("it's Totals 1: 7 {7} {} { 0 } {0,1} '' $1 %s");
    }

    static class Literal {
        @CaseTest(name = "it's {displayName} {index}: {0} {{count}} {} { 0 } {0,1} '' $1 %s")
        @DisplayName("Totals")
        @ValueSource(ints = 7)
        void test(int count) {}
    }

    @InEachMode
    void valuesStayTextAndNeverGiveABlankOrRepeatedName(Mode mode) {
        assertThat(Reports.names(mode, Awkward.class))
                .containsExactly("\"\"", "\" \"", "\"{index}\"", "\"$1\"", "\"\" [5]");
    }

    static class Awkward {
        @CaseTest(name = "{0}")
        @ValueSource(strings = {"", " ", "{index}", "$1", ""})
        void test(String text) {}
    }

    @Test
    void aCaseThatIsRunAloneKeepsItsName() {
        var fifth = DiscoverySelectors.selectIteration(
                DiscoverySelectors.selectMethod(Awkward.class, "test", String.class), 4);

        assertThat(Reports.names(Mode.SEQUENTIAL.run(Map.of(), fifth))).containsExactly("\"\" [5]");
    }

    @InEachMode
    void anIndexThatRunsIntoAValueDoesNotCountAsUnique(Mode mode) {
        assertThat(Reports.names(mode, RunTogether.class))
                .hasSize(11)
                .doesNotHaveDuplicates()
                .contains("111 [11]");
    }

    static class RunTogether {
        @CaseTest(name = "{index}{0}")
        @ValueSource(ints = {11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1})
        void test(int number) {}
    }

    @InEachMode
    void pathsFollowComponentsGettersAndKeysAndStopAtNull(Mode mode) {
        assertThat(Reports.names(mode, Paths.class)).containsExactly("\"Ana\" 19 2024", "null null null");
    }

    static class Paths extends WithOrders {
        @CaseTest(name = "{order.customer.name} {0.tags.vat-rate} {order.due.year}")
        @MethodSource("orders")
        void test(Order order) {}
    }

    @InEachMode
    void pathsLeadIntoConvertedAndAggregatedParameters(Mode mode) {
        assertThat(Reports.names(mode.run(Converted.class)))
                .containsExactly("FEBRUARY \"Ana\" \"Ana\"", "soon <invalid> <missing>");
    }

    static class Converted {
        @CaseTest(name = "{due.month} {customer.name} {1}")
        @CsvSource({"2024-02-29, Ana", "soon"})
        void test(LocalDate due, @AggregateWith(ToCustomer.class) Customer customer) {}
    }

    static class ToCustomer implements ArgumentsAggregator {
        @Override
        public Customer aggregateArguments(ArgumentsAccessor row, ParameterContext context) {
            return new Customer(row.getString(1));
        }
    }

    @InEachMode
    void theSettingGivesThePatternUnlessAnAnnotationDoes(Mode mode) {
        assertThat(Reports.names(mode.run(Map.of("belljar.cases.name", " set {0} "), Configured.class)))
                .containsExactly("set 1", "team 2", "direct 3");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @CaseTest(name = "team {0}")
    @interface TeamCase {}

    static class Configured {
        @CaseTest
        @ValueSource(ints = 1)
        void a(int number) {}

        @TeamCase
        @ValueSource(ints = 2)
        void b(int number) {}

        @TeamCase
        @CaseTest(name = "direct {0}")
        @ValueSource(ints = 3)
        void c(int number) {}
    }

    @InEachMode
    void aThrowingToStringDoesNotStopTheCase(Mode mode) {
        assertThat(Reports.names(mode, Unprintable.class)).containsExactly("[1] value = Broken(id = 7)");
    }

    static class Unprintable {
        record Broken(int id) {
            @Override
            public String toString() {
                throw new AssertionError();
            }
        }

        static final List<Broken> VALUES = List.of(new Broken(7));

        @CaseTest
        @FieldSource("VALUES")
        void test(Broken value) {}
    }

    @InEachMode
    void theNoteHasTheLongerNameFromBeforeTheTestChangedItsArguments(Mode mode) {
        Outcome outcome = mode.run(Lengthy.class);

        assertThat(Reports.names(outcome).get(0)).hasSize(120).endsWith("xx..., count = 2");
        assertThat(outcome.failures())
                .extracting(Outcome::noteOf)
                .satisfiesExactlyInAnyOrder(
                        note -> assertThat(note)
                                .contains("case        [1] text = \"" + "x".repeat(300) + "\", count = 2"),
                        note -> assertThat(note).contains("case        [2] short (text = \"y\", count = 3)"));
    }

    @SuppressWarnings("UnnecessaryStringBuilder")
    static class Lengthy {
        @CaseTest
        @MethodSource
        void test(StringBuilder text, int count) {
            text.setLength(0);
            throw new AssertionError();
        }

        static Stream<Arguments> test() {
            return Stream.of(
                    Arguments.of(new StringBuilder("x".repeat(300)), 2),
                    argumentSet("short", new StringBuilder("y"), 3));
        }
    }

    @InEachMode
    void namingDoesNotTouchAMock(Mode mode) {
        assertThat(Reports.names(mode, Mocked.class)).containsExactly("[1] list = Mock for List");
    }

    static class Mocked {
        @CaseTest
        @MethodSource
        void test(List<?> list) {
            Mockito.verifyNoInteractions(list);
        }

        static Stream<Object> test() {
            return Stream.of(Mockito.mock(List.class, Mockito.withSettings().mockMaker(MockMakers.SUBCLASS)));
        }
    }
}
