package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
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
    void anAccessorFindsClassesThatOnlyTheTestClassSees(Mode mode, @TempDir Path folder) throws Exception {
        String name = getClass().getPackageName() + ".Plugin";
        Path source = Files.writeString(
                folder.resolve("Plugin.java"),
                "package %s; class Plugin extends CasesInParameterizedClassTest.Loading {}"
                        .formatted(getClass().getPackageName()));
        ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-nowarn", "-d", folder.toString(), source.toString());

        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            mode.run(loader.loadClass(name)).assertPassed(2);
        }
    }

    public abstract static class Loading {
        @UnderBoth
        @ValueSource(strings = "dev.belljar.testkit.cases.Plugin")
        public void test(ArgumentsAccessor row) {
            assertThat(row.get(0, Class.class)).isEqualTo(getClass());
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
