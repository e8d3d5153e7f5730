package dev.belljar.hunt.fork.child.state;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.platform.DefaultLocales;
import dev.belljar.internal.platform.Router;
import java.util.HashSet;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The system properties, the default locale and the default time zone, as fields to watch. */
final class JvmState {

    private static final PlainValues.JvmValue NOT_SET = new PlainValues.JvmValue("not set", () -> {});

    private final WatchedField.Tools tools;
    private final Consumer<WatchedField> watch;
    private final Set<String> keys = new HashSet<>();
    private final Properties recording;

    /**
     * Begins to watch, and replaces the system properties.
     *
     * @param watch takes each field, now or when it appears
     * @param propertyUses takes the name of each property that is used, and whether it is about to be written
     */
    JvmState(WatchedField.Tools tools, Consumer<WatchedField> watch, BiConsumer<String, Boolean> propertyUses) {
        this.tools = tools;
        this.watch = watch;
        watchDefault(Leaf.LOCALE, JvmState::locale);
        watchDefault(Leaf.TIME_ZONE, JvmState::timeZone);
        System.getProperties().stringPropertyNames().forEach(key -> watchProperty(key, System.getProperty(key)));
        recording = new RecordingProperties(System.getProperties(), propertyUses);
        System.setProperties(recording);
    }

    /** Whether reads of properties are still seen. A test may have put other properties in the place of the recording ones. */
    @SuppressWarnings("ReferenceEquality")
    boolean seesReads() {
        return Router.behind(System.getProperties()) == recording;
    }

    void findNewProperties() {
        for (Object key : System.getProperties().keySet()) {
            if (key instanceof String name) {
                watchProperty(name, null);
            }
        }
    }

    /** Does nothing if the property is watched already. */
    void watchProperty(String key, @Nullable String value) {
        if (keys.add(key)) {
            watch.accept(new WatchedField(
                    StateKind.PROPERTY.named(key),
                    value == null ? NOT_SET : value,
                    () -> Objects.<Object>requireNonNullElse(
                            System.getProperties().getProperty(key), NOT_SET),
                    earlier -> {
                        if (earlier instanceof String text) {
                            System.getProperties().setProperty(key, text);
                        } else {
                            System.getProperties().remove(key);
                        }
                    },
                    tools));
        }
    }

    private void watchDefault(String name, Supplier<PlainValues.JvmValue> current) {
        watch.accept(new WatchedField(
                name,
                current.get(),
                current::get,
                earlier -> ((PlainValues.JvmValue) requireNonNull(earlier))
                        .restore()
                        .run(),
                tools));
    }

    private static PlainValues.JvmValue locale() {
        DefaultLocales locales = DefaultLocales.current();
        return new PlainValues.JvmValue(locales.toString(), locales::restore);
    }

    private static PlainValues.JvmValue timeZone() {
        TimeZone zone = TimeZone.getDefault();
        return new PlainValues.JvmValue(zone.getID(), () -> TimeZone.setDefault(zone));
    }
}
