package dev.belljar.testkit.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.builds.TestJvm;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Code that works on a terminal works under a capture. */
@SuppressWarnings({"SystemOut", "DefaultCharset"})
class TerminalTest {

    @InEachMode
    void eachReaderGetsItsLineAndPollingSeesTheNext(Mode mode) {
        mode.run(Lines.class).assertPassed(4);
    }

    @WithConsole(input = "Ana\r\n42\nthird\nlast")
    static class Lines {
        @Test
        void scanners() {
            assertThat(new Scanner(System.in).nextLine()).isEqualTo("Ana");
            assertThat(new Scanner(System.in).nextInt()).isEqualTo(42);
            assertThat(new Scanner(System.in).next()).isEqualTo("third");
            assertThat(new Scanner(System.in).nextLine()).isEqualTo("last");
        }

        @Test
        void bufferedReaders() throws IOException {
            for (String line : List.of("Ana", "42", "third", "last")) {
                assertThat(new BufferedReader(new InputStreamReader(new BufferedInputStream(System.in))).readLine())
                        .isEqualTo(line);
            }
        }

        @Test
        void allThatIsAvailable() throws IOException {
            byte[] all = new byte[System.in.available()];

            assertThat(System.in.read(all)).isEqualTo(18);
        }

        @Test
        void polling() throws IOException {
            BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
            List<String> lines = new ArrayList<>();
            while (reader.ready()) {
                lines.add(reader.readLine());
            }

            assertThat(lines).containsExactly("Ana", "42", "third", "last");
        }
    }

    @Tag("forks")
    @Tag("jdk-version")
    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-8"})
    void textArrivesWhateverTheDefaultCharset(String charset, @TempDir Path folder) throws Exception {
        assertThat(new TestJvm(folder)
                        .with("file.encoding", charset)
                        .run(Umlauts.class)
                        .lines())
                .containsExactlyInAnyOrder(
                        "defaults(CapturedConsole) SUCCESSFUL", "named() SUCCESSFUL", "beyond() SUCCESSFUL");
    }

    static class Umlauts {
        @Test
        @WithConsole(input = "für 5 €\n")
        void defaults(CapturedConsole console) throws IOException {
            PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out));
            out.print(new Scanner(System.in).nextLine());
            out.flush();
            System.out.print(" 日本 ");
            System.out.write("ü".getBytes(UTF_8));
            System.out.print(" ");
            new PrintWriter(System.out).append("ü").flush();

            assertThat(console.out()).isEqualTo("für 5 € 日本 ü ü");
        }

        @Test
        @WithConsole(input = "für", inputCharset = "UTF-8")
        void named() {
            assertThat(new Scanner(System.in, UTF_8).nextLine()).isEqualTo("für");
        }

        @Test
        @WithConsole(input = "日本")
        void beyond() {
            assertThat(new Scanner(System.in, UTF_8).nextLine()).isEqualTo("日本");
        }
    }

    @Test
    void aCharsetThatIsUnknownOrTooSmallIsAnError() {
        assertThat(Mode.SEQUENTIAL.run(BadCharsets.class).failures())
                .map(Throwable::getMessage)
                .containsExactlyInAnyOrder(
                        "@WithConsole on BadCharsets.unknown: \"UTF 9\" is not a known charset. Use a name such as"
                                + " \"windows-1251\" or \"Shift_JIS\".",
                        "@WithConsole on BadCharsets.small: the input cannot be written in US-ASCII. Give a charset that"
                                + " has all its characters.");
    }

    static class BadCharsets {
        @Test
        @WithConsole(inputCharset = "UTF 9")
        void unknown() {}

        @Test
        @WithConsole(input = "ü", inputCharset = "ascii")
        void small() {}
    }
}
