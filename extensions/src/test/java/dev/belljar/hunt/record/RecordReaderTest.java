package dev.belljar.hunt.record;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordReaderTest {

    private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|[\\w-]+|\\S");
    private static final List<String> PIECES = List.of(
            "a", "Cart", "\"", "\\", "\n", "\u00e9", "\u6a5f", "\ud83d\ude00", "{\"test\": ", " ", "/", "$", "\t");

    private static final String SMALL = """
            {"version": 1, "jvms": [{"started": "2027-01-01T23:59:00Z", "jdk": "21", "os": "Linux",
            "tests": [{"test": "A#a", "start": 0, "millis": 1, "result": "passed"}]}]}""";

    private Random random;

    @RepeatedTest(200)
    void whatIsWrittenIsReadTheSameHoweverItIsFormatted(RepetitionInfo seed) {
        random = new Random(seed.getCurrentRepetition());
        List<RecordedJvm> jvms = some(3, this::jvm);
        String written =
                RecordFile.toJson(jvms.stream().map(RecordedJvm::toJson).toList());
        String formatted = reformat(new ArrayDeque<>(
                TOKEN.matcher(written).results().map(MatchResult::group).toList()));

        assertThat(read(written)).isEqualTo(jvms);
        assertThat(read(formatted)).isEqualTo(jvms);
        assertThat(read("\uFEFF" + formatted)).isEqualTo(jvms);
        assertThat(RecordReader.read(("\uFEFF" + formatted).getBytes(UTF_16LE), "it"))
                .isEqualTo(jvms);
    }

    @RepeatedTest(5)
    void aFileThatEndsAnywhereTooEarlyIsCalledCutOff(RepetitionInfo seed) {
        random = new Random(seed.getCurrentRepetition());
        String written = RecordFile.toJson(List.of(jvm().toJson())).strip();

        IntStream.range(0, written.length())
                .forEach(end -> assertThatThrownBy(() -> read(written.substring(0, end)))
                        .hasMessage("it is cut off. Download or copy it again."));
    }

    @RepeatedTest(20)
    void aDamagedFileIsReadOrGetsAnErrorOnOneLine(RepetitionInfo seed) {
        random = new Random(seed.getCurrentRepetition());
        byte[] written = RecordFile.toJson(List.of(jvm().toJson())).getBytes(UTF_8);
        List<Throwable> errors = Stream.generate(() -> {
                    byte[] damaged = written.clone();
                    damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256);
                    return catchThrowable(() -> RecordReader.read(damaged, "it"));
                })
                .limit(200)
                .filter(Objects::nonNull)
                .toList();

        assertThat(errors)
                .isNotEmpty()
                .allSatisfy(error -> assertThat(error)
                        .isExactlyInstanceOf(IllegalArgumentException.class)
                        .hasMessageMatching("it (is|has) \\P{Cntrl}*"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <testsuite/>                        | in line 1, "<" stands in the place of "{"
            {"version": 1, "leaks": []}         | in line 1, the field "jvms" is missing
            {"name": "shop"}                    | in line 1, the field "version" is missing
            {"version": 0, "jvms": []}          | in line 1, the version is less than 1
            {"version": "1.0.0"}                | in line 1, "\\"" stands in the place of a number
            {"version": 1, "jvms": []} {}       | in line 1, "{" stands in the place of the end
            """)
    void aForeignFileIsToldFromARecord(String text, String reason) {
        assertThatThrownBy(() -> read(text))
                .hasMessage("it is not a record of Belljar's: " + reason
                        + ". Give the run.json that the failed build wrote.");
    }

    /** Users keep such files. Add to this one, and change nothing. */
    @Test
    void aRecordOfVersion1IsReadWhole() {
        String stored = """
                {"version": 1, "jvms": [{"started": "1970-01-01T00:00:05Z", "jdk": "21", "os": "Linux", "factors": ["zone=UTC"],
                "seeds": {"belljar.seed": "-7"}, "parallel": true, "tests": [
                {"test": "A#a", "start": 1, "millis": 2, "result": "aborted"},
                {"test": "#b", "start": 3, "millis": 4, "result": "failed", "in": "All", "type": "E", "message": "no"}]}]}""";

        assertThat(read(stored))
                .containsExactly(new RecordedJvm(
                        new RecordedMachine(
                                Instant.ofEpochSecond(5),
                                "21",
                                "Linux",
                                List.of("zone=UTC"),
                                Map.of("belljar.seed", -7L),
                                true),
                        List.of(
                                new RecordedTest("A#a", "A", 1, 2, RecordedTest.Result.ABORTED, Optional.empty()),
                                new RecordedTest(
                                        "A#b",
                                        "All",
                                        3,
                                        4,
                                        RecordedTest.Result.FAILED,
                                        Optional.of(new RecordedFailure("E", "no"))))));
    }

    @Test
    void aNewerVersionIsNamedWhateverElseItHas() {
        assertThatThrownBy(() -> read("{\"jvms\": {\"a\": 1}, \"version\": 2}"))
                .hasMessage(
                        "it has version 2, and this Belljar reads only version 1. Use the release of Belljar that wrote it, or a later one.");
    }

    @Test
    void fieldsOfALaterReleaseArePassedOver() {
        assertThat(read(SMALL.replace("\"os\"", "\"cpu\": {\"a\": [1.5e3, true, null]}, \"os\"")))
                .isEqualTo(read(SMALL));
    }

    @Test
    void whatWouldExhaustTheJvmIsRefused() {
        assertThatThrownBy(() -> RecordReader.read(new byte[RecordReader.MOST_BYTES + 1], "it"))
                .hasMessageStartingWith("it has more than 64 MB");
        assertThatThrownBy(() -> read("{\"a\": " + "[".repeat(100_000)))
                .hasMessageContaining("values lie more than 50 deep");
        assertThatThrownBy(() -> read(SMALL.replace("Linux", "x".repeat(10_001))))
                .hasMessageContaining("a string has more than 10000 characters");
    }

    private static List<RecordedJvm> read(String text) {
        return RecordReader.read(text.getBytes(UTF_8), "it");
    }

    /** Does what formatters do: it moves members, changes white space, and undoes or adds escapes. */
    private String reformat(Deque<String> tokens) {
        String token = tokens.remove();
        if (!token.equals("{") && !token.equals("[")) {
            return space()
                    + (token.matches("\\d+") && random.nextBoolean()
                            ? token + ".0"
                            : token.replace("\\u00e9", "\u00e9").replace("/", "\\/"))
                    + space();
        }
        String close = token.equals("{") ? "}" : "]";
        List<String> parts = new ArrayList<>();
        while (!tokens.element().equals(close)) {
            parts.add(token.equals("{") ? reformat(tokens) + tokens.remove() + reformat(tokens) : reformat(tokens));
            if (tokens.element().equals(",")) {
                tokens.remove();
            }
        }
        if (token.equals("{")) {
            Collections.shuffle(parts, random);
        }
        return token + String.join(",", parts) + space() + tokens.remove();
    }

    private String space() {
        return List.of("", " ", "\r\n", "\n\t").get(random.nextInt(4));
    }

    private RecordedJvm jvm() {
        return new RecordedJvm(
                new RecordedMachine(
                        Instant.ofEpochSecond(random.nextInt()),
                        text(),
                        text(),
                        some(3, this::text),
                        Map.of(text(), random.nextLong()),
                        random.nextBoolean()),
                some(8, this::test));
    }

    private RecordedTest test() {
        String type = "shop.T" + random.nextInt(2);
        RecordedTest.Result result = List.of(RecordedTest.Result.values()).get(random.nextInt(4));
        return new RecordedTest(
                random.nextInt(5) == 0 ? type : type + "#" + text(),
                random.nextBoolean() ? type : text(),
                random.nextInt(1_000_000),
                random.nextInt(1_000),
                result,
                result == RecordedTest.Result.FAILED
                        ? Optional.of(new RecordedFailure(text(), text()))
                        : Optional.empty());
    }

    private String text() {
        return String.join("", some(5, () -> PIECES.get(random.nextInt(PIECES.size()))));
    }

    private <T> List<T> some(int most, Supplier<T> element) {
        return Stream.generate(element).limit(random.nextInt(most + 1)).toList();
    }
}
