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
                assertThat(PropertyFile.parse((mark + TEXT.replace("\n", lineEnd)).getBytes(charset)))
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

            assertThat(PropertyFile.parse(writer.toString().getBytes(i % 2 == 0 ? UTF_8 : StandardCharsets.UTF_16LE)))
                    .isEqualTo(stored);
            assertThat(PropertyFile.parse(xml.toByteArray())).isEqualTo(stored);
        }
    }

    @Test
    void readsTheEuroSignOfWindows() throws IOException {
        assertThat(PropertyFile.parse("sign=€".getBytes("windows-1252"))).containsExactly(entry("sign", "€"));
    }

    @Test
    void ignoresTheMarksOfJoinedFilesAndOfDos() throws IOException {
        assertThat(PropertyFile.parse("\uFEFFa=1\n\uFEFFb=2\u001a".getBytes(UTF_8)))
                .isEqualTo(Map.of("a", "1", "b", "2"));
        assertThat(PropertyFile.parse(new byte[0])).isEmpty();
    }

    @Test
    void refusesWhatItWouldHaveToGuess() {
        byte[] mixed = {'a', '=', (byte) 0xc3, (byte) 0xbc, '\n', 'b', '=', (byte) 0xfc};

        assertThatIllegalArgumentException()
                .isThrownBy(() -> PropertyFile.parse(mixed))
                .withMessage("it is not valid UTF-8 throughout. Save it as UTF-8.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PropertyFile.parse("PK\3\4 a packed file".getBytes(UTF_8)))
                .withMessageContaining("not plain text");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PropertyFile.parse("home=C:\\users".getBytes(UTF_8)))
                .withMessageContaining("Double each backslash");
    }

    @Test
    void findsAFileInAJarOrInTheFileSystemButNoFolder(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("my settings.properties"), TEXT);

        assertThat(PropertyFile.load(file.toString(), getClass())).isEqualTo(VALUES);
        assertThat(PropertyFile.load("META-INF/maven/com.google.guava/guava-testlib/pom.properties", getClass()))
                .containsEntry("artifactId", "guava-testlib");
        for (String name : List.of(folder.toString(), "dev/belljar", "org/assertj")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> PropertyFile.load(name, getClass()))
                    .withMessageContaining("it is a folder");
        }
    }

    private static String text(Random random) {
        List<String> pieces = List.of("a", " ", "=", ":", "#", "\\", "ü", "語", "😀", "<", "&");
        return random.ints(random.nextInt(6), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    }
}
