package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.params.aggregator.AggregateWith;
import org.junit.jupiter.params.aggregator.ArgumentAccessException;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.aggregator.ArgumentsAggregator;
import org.junit.jupiter.params.converter.ArgumentConverter;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.converter.JavaTimeConversionPattern;
import org.junit.jupiter.params.converter.TypedArgumentConverter;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {

    @InEachMode
    void textIsConvertedImplicitlyInTheSameWay(Mode mode) {
        assertThat(Parity.received(mode, Implicit.class))
                .containsExactly("[15, 1000, x, 12.50, PT1H, MAY, class java.lang.String, Sku[code=A1]]");
    }

    record Sku(String code) {}

    static class Implicit {
        @UnderBoth
        @CsvSource("0xF, 1_000, x, 12.50, PT1H, MAY, java.lang.String, A1")
        void test(int a, long b, char c, BigDecimal d, Duration e, Month f, Class<?> g, Sku h) {}
    }

    @InEachMode
    void localesAreReadAsTheRunningJUnitReadsThem(Mode mode) {
        String setting = "junit.jupiter.params.arguments.conversion.locale.format";

        assertThat(Parity.received(mode, Locales.class)).hasSize(2);
        assertThat(Parity.received(mode.run(Map.of(setting, "iso_639"), Locales.class)))
                .hasSize(2);
    }

    static class Locales {
        @UnderBoth
        @ValueSource(strings = {"de", "de-CH"})
        void test(Locale locale) {}
    }

    @InEachMode
    void everyValueFitsTheSamePrimitives(Mode mode) {
        assertThat(Parity.received(mode, Primitives.class))
                .hasSize(9 * 11)
                .contains("[1]", "ParameterResolutionException");
    }

    static class Primitives {
        static final Object[] ALL = {true, 'c', (byte) 1, (short) 1, 1, 1L, 1f, 1d, "1", null, Month.MAY};

        @Retention(RetentionPolicy.RUNTIME)
        @FieldSource("ALL")
        @interface All {}

        @UnderBoth
        @All
        void toBoolean(boolean value) {}

        @UnderBoth
        @All
        void toChar(char value) {}

        @UnderBoth
        @All
        void toByte(byte value) {}

        @UnderBoth
        @All
        void toShort(short value) {}

        @UnderBoth
        @All
        void toInt(int value) {}

        @UnderBoth
        @All
        void toLong(long value) {}

        @UnderBoth
        @All
        void toFloat(float value) {}

        @UnderBoth
        @All
        void toDouble(double value) {}

        @UnderBoth
        @All
        void toWrapper(Long value) {}
    }

    @InEachMode
    void explicitConvertersGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Explicit.class)).containsExactly("[2024-02-29, 3, test:2:x]");
    }

    static class Explicit {
        @UnderBoth
        @CsvSource("29.02.2024, tea, x")
        void test(
                @JavaTimeConversionPattern("dd.MM.yyyy") LocalDate date,
                @ConvertWith(Length.class) int length,
                @ConvertWith(Placed.class) String placed) {}
    }

    static class Length extends TypedArgumentConverter<String, Integer> {
        Length() {
            super(String.class, Integer.class);
        }

        @Override
        protected Integer convert(String source) {
            return source.length();
        }
    }

    record Placed(TestInfo info) implements ArgumentConverter {
        @Override
        public Object convert(Object source, ParameterContext context) {
            assertThat(context.getTarget()).isPresent();
            return info.getTestMethod().orElseThrow().getName() + ":" + context.getIndex() + ":" + source;
        }
    }

    @InEachMode
    void aggregatorsAndAccessorsSeeTheSameRow(Mode mode) {
        assertThat(Parity.received(mode, Aggregating.class))
                .containsExactly(
                        "[tea, Line[item=tea, count=2], #1[tea, 2]2, TestInfo]",
                        "[jam, Line[item=jam, count=3], #2[jam, 3, null]3, TestInfo]",
                        "ParameterResolutionException",
                        "ParameterResolutionException");
    }

    record Line(String item, int count) {}

    static class ToLine implements ArgumentsAggregator {
        @Override
        public Line aggregateArguments(ArgumentsAccessor row, ParameterContext context) {
            return new Line(row.getString(0), row.getInteger(1));
        }
    }

    static class Aggregating {
        @UnderBoth
        @CsvSource({"tea, 2", "jam, 3,", "oil, many", "salt"})
        void test(String item, @AggregateWith(ToLine.class) Line line, ArgumentsAccessor row, TestInfo info) {}
    }

    @InEachMode
    void anAccessorConvertsToEveryType(Mode mode) {
        assertThat(Parity.received(mode, Accessing.class)).containsExactly("[#1[7, true, MAY]3]");
    }

    static class Accessing {
        @UnderBoth
        @CsvSource("7, true, MAY")
        void test(ArgumentsAccessor row) {
            assertThat(List.<Object>of(row.getCharacter(0), row.getByte(0), row.getShort(0), row.getLong(0)))
                    .containsExactly('7', (byte) 7, (short) 7, 7L);
            assertThat(List.<Object>of(row.getFloat(0), row.getDouble(0), row.getBoolean(1), row.get(2, Month.class)))
                    .containsExactly(7f, 7d, true, Month.MAY);
            assertThat(row.toList()).containsExactly("7", "true", "MAY");
            assertThatThrownBy(() -> row.getInteger(2)).isInstanceOf(ArgumentAccessException.class);
        }
    }

    @InEachMode
    void aValueThatCannotBeConvertedFailsOnlyItsCase(Mode mode) {
        Outcome outcome = mode.run(Unconvertible.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure())
                .hasMessageStartingWith(
                        "@CaseTest on Unconvertible.test: cannot turn \"many\" into the int of parameter count. ");
        assertThat(outcome.note()).contains("[1] count = many");
    }

    static class Unconvertible {
        @CaseTest
        @ValueSource(strings = {"many", "2"})
        void test(int count) {}
    }

    @InEachMode
    void aParameterBetweenAggregatorsIsRefused(Mode mode) {
        assertThat(mode.run(Between.class).failure())
                .hasMessage("@CaseTest on Between.test: parameter info stands between two aggregators."
                        + " Move it before the first or after the last.");
    }

    static class Between {
        @CaseTest
        @ValueSource(ints = 1)
        void test(ArgumentsAccessor first, TestInfo info, ArgumentsAccessor second) {}
    }

    @InEachMode
    void strictCountValidationRefusesSurplusArguments(Mode mode) {
        Outcome outcome = mode.run(Map.of("junit.jupiter.params.argumentCountValidation", "STRICT"), Surplus.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure()).hasMessageContaining("the row has 2 arguments, but the method takes 1");
    }

    static class Surplus {
        @CaseTest
        @CsvSource({"a", "a, b"})
        void test(String text) {}
    }
}
