package dev.belljar.hunt.cause.machine;

import static dev.belljar.hunt.SimulatedSuite.variations;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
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
        assertThat(fixOf(failing, passing, false)).containsSubsequence(inCode, annotation);
    }

    @Test
    void aJUnit4TestGetsOptionsSinceNoAnnotationReachesIt() {
        assertThat(fixOf("locale=tr-TR", "locale=en-US", true))
                .endsWith("give the build's test JVM \"-Duser.language=en\", \"-Duser.country=US\".")
                .doesNotContain("@");
    }

    private static String fixOf(String failing, String passing, boolean isJUnit4) {
        return variations(failing)
                .all()
                .get(0)
                .fix(
                        Optional.ofNullable(passing)
                                .map(text -> variations(text).all().get(0)),
                        isJUnit4);
    }
}
