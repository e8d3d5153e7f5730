package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.File;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.AggregateWith;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.jupiter.params.converter.SimpleArgumentConverter;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.jupiter.params.support.AnnotationConsumer;
import org.junitpioneer.jupiter.params.DisableIfAnyArgument;

/** The places, values and attributes with which {@code @CaseTest} must do what {@code @ParameterizedTest} does. */
class SwapTest {

    @InEachMode
    void theAnnotationWorksWhereverItCanStand(Mode mode) {
        assertThat(Parity.received(mode, Places.class))
                .containsExactlyInAnyOrder("[composed]", "[default]", "[generic]", "[again]", "[deep]", "[default]");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @UnderBoth
    @ValueSource(strings = "composed")
    @interface Composed {}

    interface Contract {
        @UnderBoth
        @ValueSource(strings = "default")
        default void inInterface(String word) {}
    }

    abstract static class Base<T> {
        abstract Stream<T> values();

        @UnderBoth
        @MethodSource("values")
        void generic(T value) {}

        @UnderBoth
        @ValueSource(strings = "hidden")
        void overridden(String word) {}

        @UnderBoth
        @ValueSource(strings = "hidden")
        void switchedOff(String word) {}
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class Places extends Base<String> implements Contract {
        @Override
        Stream<String> values() {
            return Stream.of("generic");
        }

        @Composed
        void composed(String word) {}

        @Override
        @UnderBoth
        @ValueSource(strings = "again")
        void overridden(String word) {}

        @Override
        @Disabled
        @UnderBoth
        @MethodSource("absent")
        void switchedOff(String word) {}

        @Nested
        class Inner implements Contract {
            @Nested
            class Innermost {
                @UnderBoth
                @ValueSource(strings = "deep")
                void test(String word) {}
            }
        }
    }

    @InEachMode
    void constructorsAndSetUpGetNoArgumentsAndOtherExtensionsKeepTheirs(Mode mode) {
        Outcome outcome = mode.run(Neighbours.class);

        outcome.results()
                .testEvents()
                .assertStatistics(stats -> stats.succeeded(2).aborted(2).failed(0));
    }

    record Neighbours(TestInfo info) {
        @BeforeEach
        void setUp(TestInfo same) {
            assertThat(same.getTestMethod()).isPresent();
        }

        @UnderBoth
        @ValueSource(strings = {"run", "skip"})
        @DisableIfAnyArgument(matches = "skip")
        void test(String word, @TempDir Path folder) {
            assertThat(folder).isDirectory();
        }
    }

    @InEachMode
    void arraysAndVarargsAreFilledAlike(Mode mode) {
        assertThat(Parity.received(mode, Spread.class))
                .containsExactly(
                        "[[1, 2]]",
                        "[a, [b, c]]",
                        "[a, null]",
                        "ParameterResolutionException",
                        "ParameterResolutionException");
    }

    static class Spread {
        @UnderBoth
        @MethodSource
        void primitives(int[] numbers) {}

        static int[][] primitives() {
            return new int[][] {{1, 2}};
        }

        @UnderBoth
        @MethodSource
        void varargs(String first, String... rest) {}

        static Iterator<Object[]> varargs() {
            return List.of(new Object[][] {{"a", new String[] {"b", "c"}}, {"a", null}, {"a", "b", "c"}, {"a"}})
                    .iterator();
        }
    }

    @InEachMode
    void rarerValuesAndConversionsGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Values.class))
                .containsExactly(
                        "[EUR!]",
                        "ParameterResolutionException",
                        "[a, b, urn:c, UTF-8, 7, P1D, 2024-02, Z, 00000001-0001-0001-0001-000000000001, int]",
                        "[7]",
                        "[null]",
                        "[inner]",
                        "[8]",
                        "[NaN]");
    }

    record Code(String text) {
        static Code parse(String text) {
            return new Code(text.substring(0, 3) + "!");
        }

        @Override
        public String toString() {
            return text;
        }
    }

    static class Values {
        @UnderBoth
        @ValueSource(strings = {"EURO", "E"})
        void factory(Code code) {}

        @UnderBoth
        @CsvSource("a, b, urn:c, utf8, 7, P1D, 2024-02, Z, 1-1-1-1-1, int")
        void jdk(File a, Path b, URI c, Charset d, BigInteger e, Period f, YearMonth g, ZoneId h, UUID i, Class<?> j) {}

        @UnderBoth
        @MethodSource
        void named(Object value) {}

        static List<Arguments> named() {
            return List.of(
                    arguments(Named.of("text", "7")),
                    arguments(Named.of("nothing", null)),
                    arguments(Named.of("outer", Named.of("inner", 1))),
                    argumentSet("set", Named.of("in a set", 8), "surplus"));
        }

        @UnderBoth
        @MethodSource
        void primitiveStream(double value) {}

        static DoubleStream primitiveStream() {
            return DoubleStream.of(Double.NaN);
        }
    }

    @InEachMode
    void composedConvertersAndAggregatorsWorkAndFailAlike(Mode mode) {
        assertThat(Parity.received(mode, Converting.class))
                .containsExactly(
                        "[teatea, Line[item=tea, count=2]]",
                        "ParameterResolutionException",
                        "ParameterResolutionException",
                        "ParameterResolutionException");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ConvertWith(Repeating.class)
    @interface Times {
        int value();
    }

    static class Repeating extends SimpleArgumentConverter implements AnnotationConsumer<Times> {
        private int times;

        @Override
        public void accept(Times annotation) {
            times = annotation.value();
        }

        @Override
        protected Object convert(Object source, Class<?> type) {
            return source.toString().repeat(times);
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @AggregateWith(ConversionTest.ToLine.class)
    @interface AsLine {}

    static class Converting {
        @UnderBoth
        @CsvSource({"tea, 2", ", 2"})
        void both(@Times(2) String item, @AsLine ConversionTest.Line line) {}

        @UnderBoth
        @ValueSource(ints = 1)
        void unfed(@ConvertWith(Repeating.class) String item) {}

        @UnderBoth
        @ValueSource(ints = 1)
        void wrongType(@Times(2) int number) {}
    }

    @InEachMode
    void aConsumerWhoseAnnotationIsATypeVariableGetsIt(Mode mode) {
        assertThat(Parity.received(mode, Bounded.class)).containsExactly("[3]");
    }

    @SuppressWarnings("deprecation")
    static class BoundedProvider<A extends Times> implements ArgumentsProvider, AnnotationConsumer<A> {
        private int times;

        @Override
        public void accept(A annotation) {
            times = annotation.value();
        }

        @Override
        public Stream<Arguments> provideArguments(ExtensionContext context) {
            return Stream.of(arguments(times));
        }
    }

    static class Bounded {
        @UnderBoth
        @Times(3)
        @ArgumentsSource(BoundedProvider.class)
        void test(int number) {}
    }

    /** In a parallel run JUnit does not wait for the rows of a template that has failed. */
    @Test
    void aSourceThatFailsMidwayHasRunItsEarlierRows() {
        Outcome outcome = Mode.SEQUENTIAL.run(Midway.class);

        assertThat(outcome.passed()).isEqualTo(2);
        assertThat(outcome.failures()).hasSize(2).hasOnlyElementsOfType(NumberFormatException.class);
    }

    static class Midway {
        @CaseTest
        @MethodSource("rows")
        void ours(int number) {}

        @ParameterizedTest
        @MethodSource("rows")
        void stock(int number) {}

        static Stream<Integer> rows() {
            return Stream.of("1", "x", "3").map(Integer::valueOf);
        }
    }

    @InEachMode
    void theAttributesMeanTheSame(Mode mode) {
        Attributes.CLOSED.set(0);

        mode.run(Attributes.class).assertPassed(2);

        assertThat(Attributes.CLOSED).hasValue(0);
    }

    static class Attributes {
        static final AtomicInteger CLOSED = new AtomicInteger();

        @CaseTest(autoCloseArguments = false)
        @ParameterizedTest(autoCloseArguments = false)
        @MethodSource
        void shared(AutoCloseable resource) {}

        static Stream<AutoCloseable> shared() {
            return Stream.of(CLOSED::incrementAndGet);
        }

        @CaseTest(allowZeroInvocations = true)
        @ParameterizedTest(allowZeroInvocations = true)
        @MethodSource
        void none(int number) {}

        static List<Integer> none() {
            return List.of();
        }
    }

    @InEachMode
    void argumentsAreClosedAlsoWhereTheStoreClosesNoAutoCloseables(Mode mode) {
        Attributes.CLOSED.set(0);

        mode.run(Map.of("junit.jupiter.extensions.store.close.autocloseable.enabled", "false"), Closing.class)
                .assertPassed(2);

        assertThat(Attributes.CLOSED).hasValue(2);
    }

    static class Closing {
        @UnderBoth
        @MethodSource("dev.belljar.testkit.cases.SwapTest$Attributes#shared")
        void test(AutoCloseable resource) {}
    }

    @InEachMode
    void countValidationRefusesTheSameRows(Mode mode) {
        for (String setting : List.of("strict", "none", "default", "unknown")) {
            Outcome outcome = mode.run(Map.of("junit.jupiter.params.argumentCountValidation", setting), Counted.class);

            assertThat(outcome.results().testEvents().failed().stream()
                            .map(event -> event.getTestDescriptor().getDisplayName()))
                    .containsExactlyInAnyOrderElementsOf(
                            setting.equals("strict") ? List.of("case 2", "stock 4") : List.of());
        }
    }

    static class Counted {
        @UnderBoth
        @CsvSource({"a", "a, b"})
        void test(String text) {}
    }

    @Test
    void everyAttributeOfParameterizedTestButTheDocumentedOneExists() {
        assertThat(attributes(ParameterizedTest.class))
                .filteredOn(name -> !name.equals("argumentCountValidation"))
                .isSubsetOf(attributes(CaseTest.class));
    }

    private static List<String> attributes(Class<?> annotation) {
        return Stream.of(annotation.getDeclaredMethods()).map(Method::getName).toList();
    }
}
