package dev.belljar.testkit.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.console.CapturedConsole;
import dev.belljar.console.ConsoleExtension;
import dev.belljar.console.WithConsole;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import dev.belljar.testkit.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("SystemOut")
class ConsoleExtensionTest {

    private static final Printed SILENCE = new Printed("", "");

    @InEachMode
    void capturesEveryWayToPrintAndPassingTestsAreSilent(Mode mode) {
        assertThat(Printed.by(() -> mode.run(Prints.class).assertPassed(2))).isEqualTo(SILENCE);
    }

    @ExtendWith(ConsoleExtension.class)
    static class Prints {
        @BeforeAll
        static void setUp() {
            System.out.print("of the class");
        }

        @Test
        void everyMethod(CapturedConsole console) throws IOException {
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            for (PrintStream out : List.of(System.out, new PrintStream(expected, true, UTF_8))) {
                out.print(true);
                out.print('ü');
                out.print(1);
                out.print(2L);
                out.print(3f);
                out.print(4d);
                out.print(new char[] {'c'});
                out.print("語");
                out.print(List.of());
                out.println();
                out.println(true);
                out.println('ü');
                out.println(1);
                out.println(2L);
                out.println(3f);
                out.println(4d);
                out.println(new char[] {'c'});
                out.println("😀");
                out.println(List.of());
                out.printf("%s", "f")
                        .printf(Locale.GERMANY, "%.1f", 0.5)
                        .append("ab", 0, 1)
                        .append('c')
                        .write('w');
                out.write(new byte[] {'x'});
                out.flush();
            }
            System.out.close();
            System.err.print("error");

            assertThat(console.out()).isEqualTo(expected.toString(UTF_8));
            assertThat(console.err()).isEqualTo("error");
            assertThat(System.out.checkError()).isFalse();
        }

        @Test
        void splitCharacters(CapturedConsole console) {
            String text = "äö語😀".repeat(5000);
            for (byte each : text.getBytes(UTF_8)) {
                System.out.write(each);
            }

            assertThat(console.out()).isEqualTo(text);
        }
    }

    @InEachMode
    void aFailingTestShowsItsOutputAndItsClasses(Mode mode) {
        Printed printed = Printed.by(() -> assertThat(mode.run(Fails.class).note())
                .contains("stdout      before", "stderr      warning")
                .doesNotContain("set-up"));

        assertThat(printed.out().lines())
                .containsExactly(
                        "--- System.out of ConsoleExtensionTest$Fails#fails",
                        "before",
                        "--- System.out of ConsoleExtensionTest$Fails",
                        "set-up");
        assertThat(printed.err().lines())
                .containsExactly("--- System.err of ConsoleExtensionTest$Fails#fails", "warning");
    }

    @WithConsole
    static class Fails {
        @BeforeAll
        static void setUp() {
            System.out.println("set-up");
        }

        @Test
        void fails() {
            System.out.print("before");
            System.err.println("warning");
            fail("broken");
        }

        @Test
        void passes() {
            System.out.println("hidden");
        }
    }

    @InEachMode
    void eachTestReadsTheNearestInputFromTheStart(Mode mode) {
        InputStream in = System.in;

        mode.run(Reads.class, ReadsNothing.class).assertPassed(4);

        assertThat(System.in).isSameAs(in);
    }

    @WithConsole(input = "für\nzwei", inputCharset = "UTF-8")
    static class Reads {
        @RepeatedTest(2)
        void ofTheClass() throws IOException {
            assertThat(System.in.read()).isEqualTo('f');
            assertThat(System.in.available()).isEqualTo(8);
            assertThat(System.in.markSupported()).isTrue();
            System.in.mark(10);
            assertThat(System.in.readAllBytes()).asString(UTF_8).isEqualTo("ür\nzwei");
            assertThat(System.in.available()).isZero();
            System.in.reset();
            assertThat(System.in.available()).isEqualTo(8);
        }

        @Test
        @WithConsole(input = "42")
        void ofTheMethod() throws Exception {
            assertThat(Threads.onChild(() -> new String(System.in.readAllBytes(), UTF_8)))
                    .isEqualTo("42");
        }
    }

    @WithConsole
    static class ReadsNothing {
        @Test
        void test() throws IOException {
            assertThat(System.in.read()).isEqualTo(-1);
        }
    }

    @InEachMode
    void aConsoleOfAClassOrFactoryGivesTheCallingTestsOutput(Mode mode) {
        mode.run(Outer.class).assertPassed(4);
    }

    @WithConsole
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    record Outer(CapturedConsole console) {
        @RepeatedTest(2)
        void test() {
            System.out.print("once");
            assertThat(console.out()).isEqualTo("once");
        }

        @TestFactory
        Stream<DynamicTest> tests(CapturedConsole ofFactory) {
            return Stream.of("a", "b")
                    .map(name -> dynamicTest(name, () -> {
                        System.out.print(name);
                        assertThat(ofFactory.out()).isEqualTo(name);
                    }));
        }
    }

    @Test
    void aStreamThatATestLeftIsUndoneInASequentialRun() {
        assertThat(Printed.by(() -> Mode.SEQUENTIAL.run(Replaces.class).assertPassed(2)))
                .isEqualTo(SILENCE);
    }

    @WithConsole
    static class Replaces {
        @RepeatedTest(2)
        void test(CapturedConsole console) {
            System.out.print("captured");
            System.setOut(new PrintStream(OutputStream.nullOutputStream()));

            assertThat(console.out()).isEqualTo("captured");
        }
    }

    @Test
    void aFailingArgumentSourceShowsWhatItPrinted() {
        assertThat(Printed.by(() -> Mode.SEQUENTIAL.launch(Map.of(), BrokenSource.class))
                        .out())
                .contains("reading rows");
    }

    @WithConsole
    static class BrokenSource {
        static List<String> rows() {
            System.out.println("reading rows");
            throw new IllegalStateException("broken");
        }

        @ParameterizedTest
        @MethodSource("rows")
        void test(String row) {}
    }
}
