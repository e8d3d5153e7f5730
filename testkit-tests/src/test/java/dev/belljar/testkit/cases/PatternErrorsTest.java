package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.ValueSource;

class PatternErrorsTest {

    @InEachMode
    void aMisspeltStepListsTheValidOnes(Mode mode) {
        assertThat(mode.run(Misspelt.class).failure())
                .hasMessage("@CaseTest on Misspelt.test: cannot fill {order.nme} in \"for {order.nme}\","
                        + " because Order has no \"nme\". Use one of: name.");
    }

    static class Misspelt {
        record Order(String name) {}

        @CaseTest(name = "for {order.nme}")
        @ValueSource(strings = {"a", "b"})
        void test(Order order) {}
    }

    @InEachMode
    void anUnknownPlaceholderListsTheValidOnes(Mode mode) {
        String valid = " Use one of: {index}, {arguments}, {displayName}, {0}, {amount}.";

        assertThat(mode.run(Unknown.class).failures())
                .extracting(Throwable::getMessage)
                .containsExactlyInAnyOrder(
                        "@CaseTest on Unknown.name: cannot fill {amont} in \"{amont}\","
                                + " because no argument is called amont." + valid,
                        "@CaseTest on Unknown.position: cannot fill {1} in \"{1}\","
                                + " because the method has no parameter at that position." + valid);
    }

    static class Unknown {
        @CaseTest(name = "{amont}")
        @ValueSource(ints = 1)
        void name(int amount) {}

        @CaseTest(name = "{1}")
        @ValueSource(ints = 1)
        void position(int amount) {}
    }

    @InEachMode
    void aBlankPatternIsRefused(Mode mode) {
        assertThat(mode.run(Blank.class).failure())
                .hasMessageStartingWith("@CaseTest on Blank.test: the name \" \" is blank.");
    }

    static class Blank {
        @CaseTest(name = " ")
        @ValueSource(ints = 1)
        void test(int amount) {}
    }

    @InEachMode
    void aBadSettingIsNamedWithTheMethodThatItDoesNotFit(Mode mode) {
        assertThat(mode.run(Map.of("belljar.cases.name", "{total}"), Plain.class)
                        .failure())
                .hasMessageStartingWith(
                        "belljar.cases.name: cannot fill {total} in \"{total}\" for Plain.test, because");
    }

    static class Plain {
        @CaseTest
        @ValueSource(ints = 1)
        void test(int amount) {}
    }

    @InEachMode
    void withoutParameterNamesTheErrorGivesTheCompilerFlag(Mode mode, @TempDir Path folder) throws Exception {
        Path source = Files.writeString(folder.resolve("Nameless.java"), """
                import dev.belljar.cases.CaseTest;
                import org.junit.jupiter.params.provider.ValueSource;

                class Nameless {
                    @CaseTest(name = "{amount}") @ValueSource(ints = 1) void named(int amount) {}
                    @CaseTest @ValueSource(ints = 2) void byDefault(int amount) {}
                }
                """);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-nowarn", source.toString()))
                .isZero();

        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Outcome outcome = mode.run(loader.loadClass("Nameless"));

            assertThat(outcome.failure())
                    .hasMessageEndingWith("Add the compiler flag -parameters."
                            + " Use one of: {index}, {arguments}, {displayName}, {0}.");
            assertThat(Reports.names(outcome)).containsExactly("[1] 2");
        }
    }
}
