package dev.belljar.properties;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.text.Text;
import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads what the property annotations ask for. */
final class DeclaredProperties implements AnnotationLookup.Entries<DeclaredProperties.Change> {

    private final Class<?> testClass;
    private final Consumer<String> warnings;

    DeclaredProperties(Class<?> testClass, Consumer<String> warnings) {
        this.testClass = testClass;
        this.warnings = warnings;
    }

    static boolean declares(Annotation annotation) {
        return annotation instanceof WithProperty
                || annotation instanceof WithoutProperty
                || annotation instanceof WithPropertyFile;
    }

    @Override
    public Map<String, Change> of(Annotation annotation, String origin) {
        Map<String, Change> changes = new TreeMap<>();
        if (annotation instanceof WithProperty set) {
            changes.put(set.key(), new Change(set.value(), Text.quote(set.value())));
        } else if (annotation instanceof WithoutProperty clear) {
            for (String key : clear.value()) {
                changes.put(key, new Change(null, "no value"));
            }
        } else if (annotation instanceof WithPropertyFile file) {
            String shown = "the value in " + Text.quote(file.value());
            new ConfiguredValue<>(file.value(), origin)
                    .parse(name -> PropertyFile.load(name, file.charset(), testClass, warnings))
                    .forEach((key, value) -> changes.put(key, new Change(value, shown)));
        }
        if (changes.containsKey("")) {
            throw new ConfiguredValue<>(annotation, origin).problem("a key is empty. Give each property a name.");
        }
        return changes;
    }

    @Override
    public boolean yields(Annotation annotation) {
        return annotation instanceof WithPropertyFile;
    }

    /** A new value, or null to clear the key. It is shown by a text of its own, because files may hold secrets. */
    record Change(@Nullable String value, String shown) {

        void apply(String key, Properties properties) {
            if (value == null) {
                properties.remove(key);
            } else {
                properties.put(key, value);
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Change change && Objects.equals(value, change.value);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(value);
        }

        @Override
        public String toString() {
            return shown;
        }
    }
}
