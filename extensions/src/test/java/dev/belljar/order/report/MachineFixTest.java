package dev.belljar.order.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachineFixTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            locale=tr-TR        | locale=de-DE      | Locale.ROOT            | @WithLocale("de-DE").
            zone=Europe/Berlin  | zone=UTC          | ZoneOffset.UTC         | @WithTimeZone("UTC").
            charset=US-ASCII    | charset=UTF-8     | StandardCharsets.UTF_8 | @InOwnJvm(args = "-Dfile.encoding=UTF-8").
            line-separator=CRLF | line-separator=LF | in place of %n         | @InOwnJvm(args = "-Dline.separator=\\n").
            processors=1        | processors=4      | an explicit size       | @InOwnJvm(args = "-XX:ActiveProcessorCount=4").
            temp-folder=blank   | temp-folder=plain | Path.of(URI)           | @InOwnJvm(args = "-Djava.io.tmpdir=
            identity-hash=other |                   | LinkedHashMap          | @InOwnJvm(args = {"-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=2"})
            """)
    void theFixInTheCodeComesBeforeTheAnnotationWithTheValueThatPasses(
            String failing, String passing, String inCode, String annotation) {
        Finding.Machines machines =
                new Finding.Machines(Machine.parse(failing), passing == null ? Machine.HERE : Machine.parse(passing));

        assertThat(MachineFix.of(machines, false)).containsSubsequence(inCode, annotation);
    }

    @Test
    void aJUnit4TestGetsOptionsSinceNoAnnotationReachesIt() {
        assertThat(MachineFix.of(
                        new Finding.Machines(Machine.parse("locale=tr-TR"), Machine.parse("locale=en-US")), true))
                .endsWith("give the build's test JVM \"-Duser.language=en\", \"-Duser.country=US\".")
                .doesNotContain("@");
    }
}
