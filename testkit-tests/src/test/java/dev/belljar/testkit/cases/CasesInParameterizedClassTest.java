package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.jupiter.params.support.ParameterDeclaration;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** What needs JUnit 5.13 or later. */
class CasesInParameterizedClassTest {

    @InEachMode
    void providersSeeTheSameDeclarations(Mode mode) {
        assertThat(Parity.received(mode, Declared.class)).containsExactly("[0 text String, 1, #1[0 text String, 1]2]");
    }

    static class Declared {
        @UnderBoth
        @ArgumentsSource(Describing.class)
        void test(String text, int count, ArgumentsAccessor row) {}
    }

    static class Describing implements ArgumentsProvider {
        @Override
        public Stream<Arguments> provideArguments(ParameterDeclarations parameters, ExtensionContext context) {
            ParameterDeclaration first = parameters.getFirst().orElseThrow();
            assertThat(parameters.getAll()).hasSize(2);
            assertThat(parameters.get(2)).isEmpty();
            assertThat(parameters.getSourceElement()).isEqualTo(context.getRequiredTestMethod());
            String text =
                    first.getParameterIndex() + " " + first.getParameterName().orElseThrow() + " "
                            + first.getParameterType().getSimpleName();
            return Stream.of(Arguments.of(text, parameters.get(1).orElseThrow().getParameterIndex()));
        }
    }

    @InEachMode
    void theClassAndTheMethodEachGetTheirOwnArguments(Mode mode) {
        assertThat(Parity.received(mode, Outer.class)).containsExactly("[inner]", "[inner]");
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    @ExtendWith(ReadsArguments.class)
    record Outer(ArgumentsAccessor row) {
        @UnderBoth
        @CsvSource("inner, surplus")
        void test(String word) {
            assertThat(row.get(0)).isIn(1, 2);
        }
    }

    static class ReadsArguments implements BeforeEachCallback {
        @Override
        @SuppressWarnings("deprecation")
        public void beforeEach(ExtensionContext context) {
            assertThat(org.junit.jupiter.params.ParameterInfo.get(context)
                            .getArguments()
                            .toList())
                    .containsExactly("inner");
            assertThat(org.junit.jupiter.params.support.ParameterInfo.get(context)
                            .getDeclarations()
                            .getSourceElement())
                    .isEqualTo(context.getRequiredTestMethod());
        }
    }
}
