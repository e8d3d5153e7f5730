package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.CaseTest;
import dev.belljar.cases.Cases;
import dev.belljar.cases.ValueRenderer;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ValueRendererTest {

    @TempDir
    Path folder;

    @InEachMode
    void aListedRendererServesCaseTestAndNamedRows(Mode mode) throws IOException {
        assertThat(Reports.names(runWith(Euros.class.getName(), mode).assertPassed(2)))
                .containsExactly("[1] prices = [EUR 5]", "[EUR 5]");
    }

    @InEachMode
    void aMisspeltRendererIsNamedWithItsFile(Mode mode) throws IOException {
        assertThat(runWith("com.example.Gone", mode).failures())
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure)
                        .hasMessageContainingAll(
                                "META-INF/services/dev.belljar.cases.ValueRenderer", "com.example.Gone"));
    }

    public record Money(int euros) {}

    public static class Euros implements ValueRenderer<Money> {
        @Override
        public Class<Money> type() {
            return Money.class;
        }

        @Override
        public String render(Money value) {
            return "EUR " + value.euros();
        }
    }

    static class Prices {
        @CaseTest
        @MethodSource("rows")
        void ours(List<Money> prices) {}

        @ParameterizedTest(name = "{0}")
        @MethodSource("namedRows")
        void stock(List<Money> prices) {}

        static Stream<Arguments> rows() {
            return Stream.of(Arguments.of(List.of(new Money(5))));
        }

        static Stream<Arguments> namedRows() {
            return Cases.named(rows());
        }
    }

    private Outcome runWith(String renderer, Mode mode) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(ValueRenderer.class.getName()), renderer);
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            return mode.run(Prices.class);
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
