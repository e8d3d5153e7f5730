package dev.belljar.hunt.fork.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The few values of a POM that tell which modules a build has. */
final class Pom {

    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)");
    private static final Pattern MODULE =
            Pattern.compile("(/profiles/profile)?/(modules/module|subprojects/subproject)");
    private static final Pattern PROPERTY = Pattern.compile("(?:/profiles/profile)?/properties/([^/]+)");
    static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)}");

    /** Properties may refer to each other, also in a circle. */
    private static final int DEEPEST_REFERENCE = 8;

    private final Map<String, String> texts = new HashMap<>();
    private final List<String> modules = new ArrayList<>();

    /** Each with all the values that profiles give it. */
    private final Map<String, Set<String>> properties = new HashMap<>();

    /** The POM that lists this one stands for its parent. */
    Pom(Path file, @Nullable Pom aggregator) throws IOException, XMLStreamException {
        read(file);
        if (aggregator != null) {
            aggregator.properties.forEach(properties::putIfAbsent);
        }
        Stream.of("basedir", "project.basedir")
                .forEach(key -> properties.put(key, Set.of(String.valueOf(file.getParent()))));
        properties.put("project.artifactId", Set.of(texts.getOrDefault("/artifactId", "")));
    }

    /** Returns the group and the artifact, with a slash between them. */
    Stream<String> coordinates() {
        String group = texts.getOrDefault("/groupId", texts.getOrDefault("/parent/groupId", ""));
        return valuesOf(group + "/" + texts.getOrDefault("/artifactId", ""), DEEPEST_REFERENCE);
    }

    /** Returns the paths of the modules, in which a property that is not defined here stays as it is. */
    Stream<String> modules() {
        return modules.stream()
                .flatMap(module -> valuesOf(module, DEEPEST_REFERENCE))
                .map(module -> module.replace('\\', '/'));
    }

    private Stream<String> valuesOf(String text, int depth) {
        for (MatchResult reference : REFERENCE.matcher(text).results().toList()) {
            String given = reference.group(1).isEmpty() ? null : System.getProperty(reference.group(1));
            Set<String> values = properties.getOrDefault(reference.group(1), Set.of());
            if (depth > 0 && (given != null || !values.isEmpty())) {
                return Stream.concat(Stream.ofNullable(given), values.stream())
                        .distinct()
                        .flatMap(value -> valuesOf(text.replace(reference.group(), value), depth - 1));
            }
        }
        return Stream.of(text);
    }

    private void read(Path file) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Maven knows the entities of HTML, as in the name of a developer.
        factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(decode(Files.readAllBytes(file))));
        List<String> path = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    path.add(path.isEmpty() ? "" : xml.getLocalName());
                    text.setLength(0);
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                case XMLStreamConstants.END_ELEMENT -> {
                    add(String.join("/", path), text.toString().strip());
                    path.remove(path.size() - 1);
                }
                default -> {}
            }
        }
    }

    private void add(String path, String text) {
        Matcher property = PROPERTY.matcher(path);
        if (property.matches()) {
            properties
                    .computeIfAbsent(property.group(1), key -> new HashSet<>())
                    .add(text);
        } else if (MODULE.matcher(path).matches()) {
            modules.add(text);
        } else {
            texts.put(path, text);
        }
    }

    /** Like Maven, and unlike the JDK's parser, this puts up with a byte that the declared encoding lacks. */
    private static String decode(byte[] bytes) {
        String raw = new String(bytes, ISO_8859_1);
        Matcher declared = ENCODING.matcher(raw);
        Charset charset = raw.startsWith("\u00fe\u00ff") || raw.startsWith("\u00ff\u00fe")
                ? StandardCharsets.UTF_16
                : declared.lookingAt() && Charset.isSupported(declared.group(1))
                        ? Charset.forName(declared.group(1))
                        : UTF_8;
        return new String(bytes, charset).replaceFirst("^[\uFEFF\\s]+", "");
    }
}
