package dev.belljar.hunt.record;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.internal.text.JsonReader;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads {@code run.json}, however it is formatted. Fields that it does not know are passed over, so that version 1 can gain some. */
public final class RecordReader {

    static final int MOST_BYTES = 64 << 20;

    private static final int LONGEST_TEXT = 10_000;

    private final JsonReader json;
    private String previousClass = "";

    private RecordReader(String text) {
        this.json = new JsonReader(text);
    }

    /** Throws an {@link IllegalArgumentException} that says what is wrong with the file, and what to do. */
    public static List<RecordedJvm> read(Path file) {
        String name = Text.quote(file.toString());
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(
                    "there is no file " + name + ". Give the path of the run.json that the failed build wrote.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in.readNBytes(MOST_BYTES + 1), name);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + name + ": " + Text.escape(e.toString()), e);
        }
    }

    static List<RecordedJvm> read(byte[] bytes, String name) {
        if (bytes.length > MOST_BYTES) {
            throw new IllegalArgumentException(name + " has more than " + (MOST_BYTES >> 20)
                    + " MB, which is too much for a record. Give the run.json of the module whose test failed.");
        }
        String text = decode(bytes);
        try {
            long version = versionOf(text);
            if (version > RecordFile.VERSION) {
                throw new IllegalArgumentException(
                        name + " has version " + version + ", and this Belljar reads only version " + RecordFile.VERSION
                                + ". Use the release of Belljar that wrote it, or a later one.");
            }
            return new RecordReader(text).readJvms();
        } catch (JsonReader.Malformed e) {
            throw new IllegalArgumentException(
                    e.isCutOff()
                            ? name + " is cut off. Download or copy it again."
                            : name + " is not a record of Belljar's: " + e.getMessage()
                                    + ". Give the run.json that the failed build wrote.",
                    e);
        }
    }

    /** PowerShell saves text in UTF-16. */
    private static String decode(byte[] bytes) {
        int first = bytes.length == 0 ? 0 : Byte.toUnsignedInt(bytes[0]);
        String text = new String(bytes, first >= 0xFE ? UTF_16 : UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** It takes a pass of its own, since a formatter may have sorted it behind fields that another version has changed. */
    private static long versionOf(String text) {
        JsonReader json = new JsonReader(text);
        Members members = new Members(json).numbers("version").read();
        json.expectEnd();
        long version = members.number("version");
        if (version < 1) {
            throw json.problem("the version is less than 1");
        }
        return version;
    }

    private List<RecordedJvm> readJvms() {
        List<RecordedJvm> jvms = new ArrayList<>();
        new Members(json)
                .other("jvms", () -> json.readArray(() -> jvms.add(readJvm())))
                .read()
                .require("jvms");
        return jvms;
    }

    private RecordedJvm readJvm() {
        List<String> factors = new ArrayList<>();
        Map<String, Long> seeds = new HashMap<>();
        List<RecordedTest> tests = new ArrayList<>();
        AtomicBoolean parallel = new AtomicBoolean();
        previousClass = "";
        Members members = new Members(json)
                .texts("started", "jdk", "os")
                .other("factors", () -> json.readArray(() -> factors.add(readText(json))))
                .other(
                        "seeds",
                        () -> json.readObject(name -> seeds.put(name, parsed(readText(json), Long::valueOf, "a seed"))))
                .other("parallel", () -> parallel.set(json.readBoolean()))
                .other("tests", () -> json.readArray(() -> tests.add(readTest())))
                .read();
        members.require("tests");
        Instant started = parsed(members.text("started"), Instant::parse, "a time");
        return new RecordedJvm(
                new RecordedMachine(started, members.text("jdk"), members.text("os"), factors, seeds, parallel.get()),
                tests);
    }

    private RecordedTest readTest() {
        Members members = new Members(json)
                .texts("test", "result", "in", "type", "message")
                .numbers("start", "millis")
                .read();
        String given = members.text("test");
        String name = given.startsWith("#") ? previousClass + given : given;
        previousClass = RecordedTest.classOf(name);
        return new RecordedTest(
                name,
                members.optionalText("in").orElse(previousClass),
                members.number("start"),
                members.number("millis"),
                parsed(
                        members.text("result"),
                        word -> RecordedTest.Result.valueOf(word.toUpperCase(Locale.ROOT)),
                        "a result"),
                members.optionalText("type")
                        .map(type -> new RecordedFailure(
                                type, members.optionalText("message").orElse(""))));
    }

    private <T> T parsed(String text, Function<String, T> parser, String what) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw json.problem(Text.quote(text.substring(0, Math.min(text.length(), 40))) + " is not " + what);
        }
    }

    private static String readText(JsonReader json) {
        String text = json.readString();
        if (text.length() > LONGEST_TEXT) {
            throw json.problem("a string has more than " + LONGEST_TEXT + " characters");
        }
        return text;
    }

    /** The members of one object, which may come in any order. */
    private static final class Members {

        private final JsonReader json;
        private final Map<String, Supplier<Object>> readers = new HashMap<>();
        private final Map<String, Object> values = new HashMap<>();

        Members(JsonReader json) {
            this.json = json;
        }

        Members texts(String... names) {
            Stream.of(names).forEach(name -> readers.put(name, () -> readText(json)));
            return this;
        }

        Members numbers(String... names) {
            Stream.of(names).forEach(name -> readers.put(name, json::readNumber));
            return this;
        }

        Members other(String name, Runnable reader) {
            readers.put(name, () -> {
                reader.run();
                return name;
            });
            return this;
        }

        Members read() {
            json.readObject(name -> Optional.ofNullable(readers.get(name))
                    .ifPresentOrElse(reader -> values.put(name, reader.get()), json::skip));
            return this;
        }

        Object require(String name) {
            return Optional.ofNullable(values.get(name))
                    .orElseThrow(() -> json.problem("the field " + Text.quote(name) + " is missing"));
        }

        String text(String name) {
            return (String) require(name);
        }

        Optional<String> optionalText(String name) {
            return Optional.ofNullable((String) values.get(name));
        }

        long number(String name) {
            return (Long) require(name);
        }
    }
}
