package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The list of all {@link Watch}es. Reports and the rules that ignore leaks take a kind's name from here. */
@SuppressWarnings("ImmutableEnumChecker") // The factories have no state.
public enum LeakKind {
    PROPERTY(PropertyWatch::new),
    LOCALE(LocaleWatch::new),
    TIME_ZONE(TimeZoneWatch::new),
    STREAM(StreamWatch::new),
    THREAD(ThreadWatch::new),
    CLASS_LOADER(ClassLoaderWatch::new),
    EXCEPTION_HANDLER(ExceptionHandlerWatch::new),
    NETWORK(NetworkWatch::new),
    SECURITY_PROVIDER(SecurityProviderWatch::new),
    LOGGING(LoggingWatch::new),
    STATIC_MOCK(StaticMockWatch::new),
    FILE((settings, tool) -> new FileWatch(Path.of("").toAbsolutePath(), settings, tool));

    private final BiFunction<Settings, BuildTool, Watch> factory;

    LeakKind(Supplier<Watch> factory) {
        this((settings, tool) -> factory.get());
    }

    LeakKind(BiFunction<Settings, BuildTool, Watch> factory) {
        this.factory = factory;
    }

    /** Returns the name that users see and write, such as {@code time-zone}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Watch newWatch(Settings settings, BuildTool tool) {
        return factory.apply(settings, tool);
    }
}
