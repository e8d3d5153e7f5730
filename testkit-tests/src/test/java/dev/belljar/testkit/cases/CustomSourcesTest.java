package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.AnnotationBasedArgumentsProvider;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.jupiter.params.support.AnnotationConsumer;
import org.junitpioneer.jupiter.params.IntRangeSource;

/** The providers override the one-argument method, the only one that every supported JUnit has. */
@SuppressWarnings("deprecation")
class CustomSourcesTest {

    @InEachMode
    void providersGetTheirConstructorsResolved(Mode mode) {
        assertThat(Parity.received(mode, Injected.class)).containsExactly("[hello]", "[default constructor]");
    }

    static class Injected {
        @UnderBoth
        @ArgumentsSource(MethodName.class)
        @ArgumentsSource(TwoConstructors.class)
        void hello(String text) {}
    }

    record MethodName(TestInfo info) implements ArgumentsProvider {
        @Override
        public Stream<Arguments> provideArguments(ExtensionContext context) {
            return Stream.of(Arguments.of(info.getTestMethod().orElseThrow().getName()));
        }
    }

    record TwoConstructors(String text) implements ArgumentsProvider {
        TwoConstructors() {
            this("default constructor");
        }

        @Override
        public Stream<Arguments> provideArguments(ExtensionContext context) {
            return Stream.of(Arguments.of(text));
        }
    }

    @InEachMode
    void annotationConsumersGetTheirAnnotation(Mode mode) {
        assertThat(Parity.received(mode, Consuming.class)).containsExactly("[0]", "[1]");
    }

    static class Consuming {
        @UnderBoth
        @Below(2)
        void test(int number) {}
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ArgumentsSource(BelowProvider.class)
    @interface Below {
        int value();
    }

    static class BelowProvider implements ArgumentsProvider, AnnotationConsumer<Below> {
        private int end;

        @Override
        public void accept(Below annotation) {
            end = annotation.value();
        }

        @Override
        public Stream<Arguments> provideArguments(ExtensionContext context) {
            return IntStream.range(0, end).mapToObj(Arguments::of);
        }
    }

    @InEachMode
    void repeatedAndComposedSourcesGiveTheSameRowsInTheSameOrder(Mode mode) {
        assertThat(Parity.received(mode, Composed.class))
                .containsExactlyInAnyOrder("[a]", "[b]", "[composed]", "[null]", "[value]");
    }

    static class Composed {
        @UnderBoth
        @Word("a")
        @Word("b")
        @TeamWords
        void test(String word) {}
    }

    @Retention(RetentionPolicy.RUNTIME)
    @NullSource
    @Word("composed")
    @ValueSource(strings = "value")
    @interface TeamWords {}

    @Retention(RetentionPolicy.RUNTIME)
    @Repeatable(Words.class)
    @ArgumentsSource(WordProvider.class)
    @interface Word {
        String value();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Words {
        Word[] value();
    }

    static class WordProvider extends AnnotationBasedArgumentsProvider<Word> {
        @Override
        protected Stream<Arguments> provideArguments(ExtensionContext context, Word word) {
            return Stream.of(Arguments.of(word.value()));
        }
    }

    @InEachMode
    void pioneersSourcesGiveTheSameArguments(Mode mode) {
        assertThat(Parity.received(mode, Ranges.class)).containsExactly("[1]", "[3]");
    }

    static class Ranges {
        @UnderBoth
        @IntRangeSource(from = 1, to = 5, step = 2)
        void test(int number) {}
    }

    @InEachMode
    void aProviderThatCannotBeCreatedIsNamedWithTheFix(Mode mode) {
        assertThat(mode.run(Unusable.class).failures())
                .extracting(Throwable::getMessage)
                .containsExactlyInAnyOrder(
                        "@CaseTest on Unusable.inner: InnerProvider is an inner class. Make it static.",
                        "@CaseTest on Unusable.unfed: BelowProvider reads @Below. Add that annotation.",
                        "@CaseTest on Unusable.bare: ArgumentsProvider is abstract."
                                + " Name a class that can be instantiated.",
                        "@CaseTest on Unusable.ambiguous: Ambiguous has several constructors."
                                + " Keep one, or add one without parameters.");
    }

    static class Unusable {
        @CaseTest
        @ArgumentsSource(InnerProvider.class)
        void inner(int number) {}

        @CaseTest
        @ArgumentsSource(BelowProvider.class)
        void unfed(int number) {}

        @CaseTest
        @ArgumentsSource(ArgumentsProvider.class)
        void bare(int number) {}

        @CaseTest
        @ArgumentsSource(Ambiguous.class)
        void ambiguous(int number) {}

        @SuppressWarnings("ClassCanBeStatic")
        class InnerProvider extends BelowProvider {}

        static class Ambiguous extends BelowProvider {
            Ambiguous(int number) {}

            Ambiguous(String text) {}
        }
    }
}
