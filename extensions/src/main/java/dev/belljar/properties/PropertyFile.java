package dev.belljar.properties;

import static java.nio.charset.StandardCharsets.UTF_16;

import dev.belljar.internal.config.Charsets;
import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds and reads a property file. Every problem is an {@link IllegalArgumentException} with its cause and fix. */
final class PropertyFile {

    private static final Pattern XML = Pattern.compile("\\s*<(\\?xml|!DOCTYPE|properties)");
    private static final Pattern XML_DECLARATION = Pattern.compile("\\A\\s*<\\?xml[^>]*>");

    private PropertyFile() {}

    /**
     * Looks on the class path, from its root and then beside the test class, and last in the file system.
     *
     * @param charset the name of the file's encoding, or the empty text to detect it
     * @param warnings gets a text that is the same for one file, whichever test names it and however
     */
    static Map<String, String> load(String name, String charset, Class<?> testClass, Consumer<String> warnings) {
        try {
            Content content = find(name, testClass);
            if (content == null) {
                throw new IllegalArgumentException("there is no such file on the class path, beside "
                        + testClass.getSimpleName() + " or under "
                        + Text.escape(Path.of("").toAbsolutePath().toString())
                        + ". Check the name, and that the build copies the file.");
            }
            return parse(
                    charset.isEmpty()
                            ? TextDecoding.detect(content.bytes(), () -> warnings.accept(guessed(content.place())))
                            : TextDecoding.decode(content.bytes(), Charsets.parse(charset)));
        } catch (IOException | IllegalArgumentException e) {
            String cause = e instanceof IOException ? e.toString() : e.getMessage();
            throw new IllegalArgumentException("cannot read " + Text.quote(name) + ": " + cause, e);
        }
    }

    static Map<String, String> parse(String text) throws IOException {
        Properties properties = new Properties();
        if (XML.matcher(text).lookingAt()) {
            // The declaration names the encoding that the text had before it was decoded. In UTF-8 the JDK
            // would refuse characters of four bytes, such as emoji.
            properties.loadFromXML(new ByteArrayInputStream(
                    XML_DECLARATION.matcher(text).replaceFirst("").getBytes(UTF_16)));
        } else {
            try {
                properties.load(new StringReader(text));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "a backslash and a \"u\" are not followed by four hex digits. Double each backslash in a path.",
                        e);
            }
        }
        return properties.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, properties::getProperty));
    }

    private static String guessed(String place) {
        return "@WithPropertyFile: " + Text.escape(place)
                + " is not in UTF-8 and was read as windows-1252, which is a guess and may garble its values. "
                + TextDecoding.FIX;
    }

    private static @Nullable Content find(String name, Class<?> testClass) throws IOException {
        for (String resource : List.of(name.startsWith("/") ? name : "/" + name, name)) {
            URL url = testClass.getResource(resource);
            if (url != null) {
                return read(url);
            }
        }
        Path file = Path.of(name);
        return Files.exists(file) ? read(file) : null;
    }

    private static Content read(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        if (connection instanceof JarURLConnection jar
                && (jar.getEntryName() == null || jar.getJarEntry().isDirectory())) {
            throw isFolder();
        }
        Optional<Path> file = Classes.pathOf(url.toString());
        if (file.isPresent()) {
            return read(file.get());
        }
        try (InputStream in = connection.getInputStream()) {
            return new Content(url.toString(), in.readAllBytes());
        }
    }

    private static Content read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw isFolder();
        }
        return new Content(file.toAbsolutePath().normalize().toString(), Files.readAllBytes(file));
    }

    private static IllegalArgumentException isFolder() {
        return new IllegalArgumentException("it is a folder. Name a file in it.");
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Content(String place, byte[] bytes) {}
}
