package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.belljar.cases.CaseTest;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Name patterns that were written for {@code @ParameterizedTest}. */
@SuppressWarnings("JavaUtilDate")
class JUnitPatternsTest {

    private static final String JUNIT_SETTING = "junit.jupiter.params.displayname.default";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{index}: {0,number,#.00} {0, NUMBER, integer} {0,number} {0,number,'{'0'}'}",
                "{1,date,yyyy-MM-dd} {1,time,HH:mm} {1,date,long} {1,date}",
                "{0,choice,0#none|1#it''s one|1<{0,number,0.0} or {0,number,percent}}",
                "{argumentSetName} of {displayName}",
                "[{index}] {argumentSetNameOrArgumentsWithNames}"
            })
    @WithLocale("en-US")
    @WithTimeZone("UTC")
    void giveTheNamesThatJUnitGives(String pattern) {
        List<String> names = Reports.names(
                Mode.SEQUENTIAL.run(Map.of(JUNIT_SETTING, pattern), Both.class).assertPassed(6));

        assertThat(names.subList(0, 3)).isEqualTo(names.subList(3, 6));
    }

    static class Both {
        @CaseTest
        @DisplayName("Dues")
        @MethodSource("rows")
        void ours(double amount, Date due) {}

        @ParameterizedTest
        @DisplayName("Dues")
        @MethodSource("rows")
        void stock(double amount, Date due) {}

        static Stream<Arguments> rows() {
            return Stream.of(
                    argumentSet("nothing", 0.0, new Date(0)),
                    argumentSet("one", 1.0, new Date(86_399_000)),
                    argumentSet("much", 1234.565, new Date(1_709_200_800_000L)));
        }
    }

    @Test
    @WithLocale("th_TH_TH")
    @WithTimeZone("Pacific/Kiritimati")
    void formatsIgnoreTheDefaultLocaleAndZone() {
        assertThat(Reports.names(Mode.SEQUENTIAL, Far.class))
                .containsExactly("1,234.50 $1,234.50 Jan 1, 1970 11:59 PM 2/29/24 23:30");
    }

    static class Far {
        @CaseTest(
                name = "{0,number,#,##0.00} {0,number,currency} {1,date} {1,time,short} {2,date,short} {3,time,HH:mm}")
        @MethodSource
        void test(double amount, Date due, Date day, Date hour) {}

        static Stream<Arguments> test() {
            return Stream.of(arguments(
                    1234.5,
                    new Date(86_399_000),
                    java.sql.Date.valueOf("2024-02-29"),
                    java.sql.Time.valueOf("23:30:00")));
        }
    }

    @InEachMode
    void formatsTakeNamesPathsAndConvertedTextAndLeaveOtherValuesAsTheyAre(Mode mode) {
        assertThat(Reports.names(mode.run(Converted.class)))
                .containsExactly(
                        "01 2.50 29 Feb 2,024 some", "02 null null null null", "03 much <missing> <missing> much");
    }

    static class Converted {
        @CaseTest(
                name =
                        "{index,number,00} {amount,number,0.00} {1,date,d MMM} {due.year,number} {0,choice,0#none|0<some}")
        @CsvSource({"2.5, 2024-02-29", ",", "much"})
        void test(BigDecimal amount, LocalDate due) {}
    }

    @InEachMode
    void anEmptyChoiceGivesNoBlankName(Mode mode) {
        assertThat(Reports.names(mode, Empty.class)).containsExactly("[1]", "s");
    }

    static class Empty {
        @CaseTest(name = "{0,choice,1#|2#s}")
        @ValueSource(ints = {1, 2})
        void test(int count) {}
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {0,number,#.0.0}      ; "#.0.0" is no number format. Write it like {0,number,#.00}.
            {0,date,yyyy-qq}      ; "yyyy-qq" is no date format. Write it like {0,date,yyyy-MM-dd}.
            {0,choice,few}        ; "few" is no choice format. Write it like {0,choice,0#none|1#one|1<many}.
            {0,choice,2#a|1#b}    ; "2#a|1#b" is no choice format.
            {0,choice,0#it's}     ; it has no closing brace. Add one, and double each apostrophe in the format.
            {0,choice,0#a|9#{x}}  ; no argument is called x.
            {cont,number}         ; no argument is called cont.
            """)
    void aBadFormatIsAnErrorWithTheFix(String pattern, String cause) {
        assertThat(Mode.SEQUENTIAL
                        .run(Map.of("belljar.cases.name", pattern), Sets.class)
                        .failure())
                .hasMessageStartingWith("belljar.cases.name: cannot fill {")
                .hasMessageContaining(pattern + "\" for Sets.test, because " + cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {argumentsWithNames}                  | count = 1       | count = 2
            {argumentSetName}                     | one             | count = 2
            {argumentSetNameOrArgumentsWithNames} | one             | count = 2
            {argumentSetName}: {arguments}        | one: count = 1  | count = 2: count = 2
            """)
    void junitsPlaceholdersWorkWithAndWithoutASet(String pattern, String inSet, String plain) {
        assertThat(Reports.names(Mode.SEQUENTIAL.run(Map.of("belljar.cases.name", pattern), Sets.class)))
                .containsExactly(inSet, plain);
    }

    @Test
    void junitsSignOfNoPatternGivesTheDefault() {
        assertThat(Reports.names(Mode.SEQUENTIAL.run(NoPattern.class))).containsExactly("[1] count = 1");
    }

    static class NoPattern {
        @CaseTest(name = "{default_display_name}")
        @ValueSource(ints = 1)
        void test(int count) {}
    }

    static class Sets {
        @CaseTest
        @MethodSource
        void test(int count) {}

        static Stream<Arguments> test() {
            return Stream.of(argumentSet("one", 1), arguments(2));
        }
    }

    @InEachMode
    void junitsSettingGivesWayToOursAndFailsNoTest(Mode mode) {
        assertThat(Reports.names(
                        mode.run(Map.of(JUNIT_SETTING, "junit {0}", "belljar.cases.name", "ours {0}"), Sets.class)))
                .containsExactly("ours 1", "ours 2");
        assertThat(Reports.names(mode.run(Map.of(JUNIT_SETTING, "{0} {1}"), Sets.class)))
                .containsExactly("[1] one", "[2] count = 2");
    }

    @InEachMode
    void aParameterMayBeCalledLikeOneOfJUnitsPlaceholders(Mode mode) {
        assertThat(Reports.names(mode, Namesake.class)).containsExactly("7");
    }

    static class Namesake {
        @CaseTest(name = "{argumentSetName}")
        @ValueSource(ints = 7)
        void test(int argumentSetName) {}
    }

    @InEachMode
    void quotesCanBeLeftOutExceptAroundBlankText(Mode mode) {
        assertThat(Reports.names(mode, Unquoted.class)).containsExactly("tea\\n c [\"a\"]", "\"\" ' ' []");
    }

    static class Unquoted {
        @CaseTest(name = "{0} {1} {2}", quoteTextArguments = false)
        @MethodSource
        void test(String text, char letter, List<String> nested) {}

        static Stream<Arguments> test() {
            return Stream.of(arguments("tea\n", 'c', List.of("a")), arguments("", ' ', List.of()));
        }
    }
}
