package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.Currency;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EmptySource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInSourcesTest {

    @InEachMode
    void valueSourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Values.class))
                .containsExactly("[1]", "[2]", "[x]", "[0.5]", "[true]", "[class java.lang.String]", "[a]");
    }

    static class Values {
        @UnderBoth
        @ValueSource(ints = {1, 2})
        @ValueSource(chars = 'x')
        @ValueSource(doubles = 0.5)
        @ValueSource(booleans = true)
        @ValueSource(classes = String.class)
        @ValueSource(strings = "a")
        void test(Object value) {}
    }

    @InEachMode
    void nullAndEmptySourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, NullAndEmpty.class)).containsExactly("[[]]", "[{}]", "[null]", "[null]", "[]");
    }

    static class NullAndEmpty {
        @UnderBoth
        @EmptySource
        void array(int[] value) {}

        @UnderBoth
        @EmptySource
        void map(SortedMap<String, String> value) {}

        @UnderBoth
        @NullSource
        void object(Object value) {}

        @UnderBoth
        @NullAndEmptySource
        void text(String value) {}
    }

    @InEachMode
    void enumSourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Enums.class)).containsExactly("[SATURDAY]", "[SUNDAY]", "[MAY]");
    }

    static class Enums {
        @UnderBoth
        @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "S.*")
        void inferred(DayOfWeek day) {}

        @UnderBoth
        @EnumSource(value = Month.class, names = "MAY")
        void named(Object month) {}
    }

    @InEachMode
    void methodSourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Factories.class))
                .containsExactly("[1]", "[2]", "[a, 1]", "[b, 2]", "[external, 3]", "[several, 4]");
    }

    static class Factories {
        @UnderBoth
        @MethodSource
        void byDefault(int value) {}

        static IntStream byDefault() {
            return IntStream.of(1, 2);
        }

        @UnderBoth
        @MethodSource({"arrays", "dev.belljar.testkit.cases.BuiltInSourcesTest#external", "injected"})
        void several(String text, int number) {}

        static Object[][] arrays() {
            return new Object[][] {{"a", 1}, {"b", 2}};
        }

        static Stream<Arguments> injected(TestInfo info) {
            return Stream.of(Arguments.of(info.getTestMethod().orElseThrow().getName(), 4));
        }
    }

    static List<Arguments> external() {
        return List.of(Arguments.of("external", 3));
    }

    @InEachMode
    void instanceFactoriesAndFieldsGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, PerClass.class)).containsExactly("[field]", "[field!]");
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class PerClass {
        final List<String> words = List.of("field");

        @UnderBoth
        @FieldSource("words")
        @MethodSource("shouted")
        void test(String word) {}

        Stream<String> shouted() {
            return words.stream().map(word -> word + "!");
        }
    }

    @InEachMode
    void fieldSourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Fields.class)).containsExactly("[1]", "[2]", "[a, 3]");
    }

    static class Fields {
        static final int[] byDefault = {1, 2};
        static final Supplier<Stream<Arguments>> SUPPLIED = () -> Stream.of(Arguments.of("a", 3));

        @UnderBoth
        @FieldSource
        void byDefault(int value) {}

        @UnderBoth
        @FieldSource("SUPPLIED")
        void supplied(String text, int number) {}
    }

    @InEachMode
    void csvSourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Csv.class))
                .containsExactly("[a, b, 1]", "[, null]", "[tea, 2]", "[null, 3]", "[x = x, 4]");
    }

    static class Csv {
        @UnderBoth
        @CsvSource({"'a, b', 1", "'',"})
        @CsvSource(delimiter = '|', nullValues = "-", useHeadersInDisplayName = true, textBlock = """
                Item  | Count
                tea   | 2
                # a comment
                -     | 3
                x = x | 4
                """)
        void test(String item, Integer count) {}
    }

    @InEachMode
    void csvFileSourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, CsvFiles.class))
                .containsExactly("[12.50, EUR]", "[1,000, null]", "[12.50, EUR]", "[1,000, null]");
    }

    static class CsvFiles {
        @UnderBoth
        @CsvFileSource(resources = "amounts.csv", numLinesToSkip = 1)
        @CsvFileSource(resources = "amounts.csv", useHeadersInDisplayName = true)
        void test(String amount, Currency currency) {}
    }

    @InEachMode
    void namedValuesAndArgumentSetsGiveTheirPayloads(Mode mode) {
        assertThat(Parity.received(mode, Payloads.class)).containsExactly("[1, null]", "[2, b]");
    }

    static class Payloads {
        @UnderBoth
        @MethodSource
        void test(int number, String text) {}

        static Stream<Arguments> test() {
            return Stream.of(
                    Arguments.of(Named.of("one", "1"), Named.of("nothing", null)),
                    argumentSet("second", Named.of("two", 2), "b"));
        }
    }

    @InEachMode
    void rowsOfOtherLengthsFillTheSameParameters(Mode mode) {
        assertThat(Parity.received(mode, Lengths.class))
                .containsExactly("[a, TestInfo]", "[a]", "ParameterResolutionException");
    }

    static class Lengths {
        @UnderBoth
        @CsvSource("a")
        void resolved(String text, TestInfo info) {}

        @UnderBoth
        @CsvSource("a, b")
        void tooLong(String text) {}

        @UnderBoth
        @CsvSource("a")
        void tooShort(String first, String second) {}
    }

    @InEachMode
    void inheritedAndNestedMethodsGetTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Subclass.class)).containsExactly("[nested]", "[of the subclass]");
    }

    abstract static class Base {
        @UnderBoth
        @MethodSource("words")
        void inherited(String word) {}
    }

    static class Subclass extends Base {
        static List<String> words() {
            return List.of("of the subclass");
        }

        @Nested
        class Inner {
            @UnderBoth
            @ValueSource(strings = "nested")
            void test(String word) {}
        }
    }
}
