package dev.belljar.properties;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PropertyFileTest {

    private static final String TEXT = "city=Zürich\n# a comment\nlong = one \\\n  two\nempty=\nescaped=\\u20ac\n";
    private static final Map<String, String> VALUES =
            Map.of("city", "Zürich", "long", "one two", "empty", "", "escaped", "€");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "ISO-8859-1"})
    void givesTheSameValuesInEverySavedForm(Charset charset) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            for (String mark : charset.name().startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
                assertThat(parse((mark + TEXT.replace("\n", lineEnd)).getBytes(charset)))
                        .isEqualTo(VALUES);
            }
        }
    }

    @Test
    void readsWhateverPropertiesStores() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            Properties stored = new Properties();
            for (int entry = random.nextInt(4); entry >= 0; entry--) {
                stored.setProperty("k" + text(random), text(random));
            }
            StringWriter writer = new StringWriter();
            stored.store(writer, null);
            ByteArrayOutputStream xml = new ByteArrayOutputStream();
            stored.storeToXML(xml, null, i % 2 == 0 ? UTF_8 : StandardCharsets.UTF_16);

            assertThat(parse(writer.toString().getBytes(i % 2 == 0 ? UTF_8 : StandardCharsets.UTF_16LE)))
                    .isEqualTo(stored);
            assertThat(parse(xml.toByteArray())).isEqualTo(stored);
        }
    }

    @Test
    void readsAnEmojiInXml() throws IOException {
        String xml =
                "<!DOCTYPE properties SYSTEM 'http://java.sun.com/dtd/properties.dtd'><properties><entry key='a'>😀</entry></properties>";

        assertThat(parse(xml.getBytes(UTF_8))).containsExactly(entry("a", "😀"));
    }

    @Test
    void readsTheEuroSignOfWindows() throws IOException {
        assertThat(parse("sign=€".getBytes("windows-1252"))).containsExactly(entry("sign", "€"));
    }

    @Test
    void ignoresTheMarksOfJoinedFilesAndOfDos() throws IOException {
        assertThat(parse("\uFEFFa=1\n\uFEFFb=2\u001a".getBytes(UTF_8))).isEqualTo(Map.of("a", "1", "b", "2"));
        assertThat(parse(new byte[0])).isEmpty();
    }

    @Test
    void refusesWhatItWouldHaveToGuess() {
        byte[] mixed = {'a', '=', (byte) 0xc3, (byte) 0xbc, '\n', 'b', '=', (byte) 0xfc};

        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(mixed))
                .withMessage(
                        "line 2 is not valid UTF-8. Save it as UTF-8, or name its encoding, as in charset = \"windows-1251\" or \"Shift_JIS\".");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse("PK\3\4 a packed file".getBytes(UTF_8)))
                .withMessageContaining("not plain text");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse("home=C:\\users".getBytes(UTF_8)))
                .withMessageContaining("Double each backslash");
    }

    @Test
    void findsAFileInAJarOrInTheFileSystemButNoFolder(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("my settings.properties"), TEXT);

        assertThat(PropertyFile.load(file.toString(), "", getClass(), warning -> {}))
                .isEqualTo(VALUES);
        assertThat(PropertyFile.load(
                        "META-INF/maven/com.google.guava/guava-testlib/pom.properties", "", getClass(), warning -> {}))
                .containsEntry("artifactId", "guava-testlib");
        for (String name : List.of(folder.toString(), "dev/belljar", "org/assertj")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> PropertyFile.load(name, "", getClass(), warning -> {}))
                    .withMessageContaining("it is a folder");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "windows-1251",
                "KOI8-R",
                "Shift_JIS",
                "EUC-JP",
                "ISO-2022-JP",
                "GBK",
                "Big5",
                "EUC-KR",
                "ISO-8859-2",
                "ISO-8859-1"
            })
    void aCodePageIsReadWhenNamedAndOtherwiseNeverInSilence(Charset charset) throws IOException {
        int[] letters = IntStream.range(0xC0, 0xD7A4)
                .filter(Character::isLetter)
                .filter(c -> new String(Character.toString(c).getBytes(charset), charset).codePointAt(0) == c)
                .toArray();
        Random random = new Random(2);
        for (int i = 0; i < 200; i++) {
            String word = random.ints(8, 0, letters.length)
                    .mapToObj(at -> Character.toString(letters[at]))
                    .collect(Collectors.joining());
            byte[] bytes = ("word=" + word).getBytes(charset);
            byte[] xml =
                    "<?xml version='1.0' encoding='%s'?><!DOCTYPE properties SYSTEM 'http://java.sun.com/dtd/properties.dtd'><properties><entry key='word'>%s</entry></properties>"
                            .formatted(charset, word)
                            .getBytes(charset);
            Runnable refuse = () -> {
                throw new IllegalArgumentException("guessed");
            };

            assertThat(PropertyFile.parse(TextDecoding.decode(bytes, charset))).containsExactly(entry("word", word));
            assertThat(PropertyFile.parse(TextDecoding.detect(xml, refuse))).containsExactly(entry("word", word));
            assertThatIllegalArgumentException().as(word).isThrownBy(() -> TextDecoding.detect(bytes, refuse));
        }
    }

    @Test
    void aByteOrderMarkMustAgreeWithTheCharset() {
        byte[] marked = "\uFEFFa=ü".getBytes(StandardCharsets.UTF_16LE);

        assertThat(TextDecoding.decode(marked, StandardCharsets.UTF_16)).isEqualTo("a=ü");
        assertThat(TextDecoding.decode(marked, StandardCharsets.UTF_16LE)).isEqualTo("a=ü");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TextDecoding.decode(marked, StandardCharsets.ISO_8859_1))
                .withMessage("its byte-order mark says UTF-16LE, not ISO-8859-1. Leave the charset out.");
    }

    private static Map<String, String> parse(byte[] bytes) throws IOException {
        return PropertyFile.parse(TextDecoding.detect(bytes, () -> {}));
    }

    private static String text(Random random) {
        List<String> pieces = List.of("a", " ", "=", ":", "#", "\\", "ü", "語", "😀", "<", "&");
        return random.ints(random.nextInt(6), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    }
}
