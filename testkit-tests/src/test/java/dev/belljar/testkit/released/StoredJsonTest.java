package dev.belljar.testkit.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The release check is worth something only if it can fail. */
class StoredJsonTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {a: 1, b: [x, y]}          | {c: 2, b: [z, y, x], a: 1}  |
            {fix: old, forks: 3}       | {fix: new, forks: 9}        |
            {read: null, notes: []}    | {read: line, notes: [more]} |
            {a: 1}                     | {b: 1}                      | /a is gone
            {a: 1}                     | {a: '1'}                    | /a was 1, and is now "1"
            {before: null}             | {before: none}              | /before was null, and is now "none"
            {a: [x, x]}                | {a: [x]}                    | /a/1 is gone: "x"
            {a: [{k: 1, s: [f]}]}      | {a: [{k: 2}, {k: 1, s: []}]} | /a/0/s/0 is gone: "f"
            {fix: old}                 | {fix: null}                 | /fix was "old", and is now null
            {fix: old}                 | {fix: ''}                   | /fix was "old", and is now ""
            {forks: 3}                 | {forks: '3'}                | /forks was 3, and is now "3"
            {left: [step]}             | {left: []}                  | /left was ["step"], and is now []
            {left: [step]}             | {left: [{}]}                | /left was ["step"], and is now [{}]
            """)
    void aFileMayGainAndRewordButLosesNothing(String stored, String current, String loss) {
        assertThat(StoredJson.losses(parse(stored), parse(current)))
                .isEqualTo(loss == null ? List.of() : List.of(loss));
    }

    @ParameterizedTest
    @MethodSource("dev.belljar.testkit.released.Release#all")
    void noFieldOfAStoredFileCanGoUnnoticed(Release release) throws IOException {
        for (Report report : release.reports()) {
            JsonObject stored = StoredJson.read(release.fileOf(report));
            JsonObject current = stored.deepCopy();

            assertThat(stored.keySet()).isNotEmpty();
            assertThat(StoredJson.losses(stored, current)).isEmpty();
            dropEachField(
                    current,
                    () -> assertThat(StoredJson.losses(stored, current)).isNotEmpty());
        }
    }

    private static void dropEachField(JsonElement element, Runnable check) {
        if (element instanceof JsonArray array) {
            array.forEach(each -> dropEachField(each, check));
        } else if (element instanceof JsonObject object) {
            for (String name : List.copyOf(object.keySet())) {
                JsonElement value = object.remove(name);
                check.run();
                object.add(name, value);
                dropEachField(value, check);
            }
        }
    }

    private static JsonObject parse(String lenient) {
        return JsonParser.parseString(lenient).getAsJsonObject();
    }
}
