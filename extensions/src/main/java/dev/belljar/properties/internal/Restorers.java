package dev.belljar.properties.internal;

import dev.belljar.internal.platform.PrivateNames;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The extensions that replace the system properties with a copy for the length of a test. */
final class Restorers {

    private static final Map<String, String> BY_CLASS = Map.of(
            PrivateNames.JUNIT_RESTORER, "JUnit's @RestoreSystemProperties",
            PrivateNames.PIONEER_RESTORER, "Pioneer's @RestoreSystemProperties");
    private static final int FRAMES_TO_SEARCH = 8;

    private Restorers() {}

    /** Returns the name of the restorer that is calling, if one is. */
    static Optional<String> calling() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(FRAMES_TO_SEARCH)
                        .flatMap(frame -> Stream.ofNullable(BY_CLASS.get(frame.getClassName())))
                        .findFirst());
    }

    /** Explains that the restorer ran beside a test that holds no lock against it. */
    static String clash(String restorer) {
        return restorer
                + " on another test called System.setProperties while this one ran in parallel, which takes this"
                + " test's own properties away. Neither belljar.deterministic nor a bare"
                + " @ExtendWith(PropertiesExtension.class) can declare the lock that"
                + " keeps them apart. Use @Deterministic or @WithProperty, or add"
                + " @ResourceLock(value = Resources.SYSTEM_PROPERTIES, mode = ResourceAccessMode.READ).";
    }
}
