package dev.belljar.testkit.released;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.builds.TestJvm;
import java.io.IOException;
import java.util.Map;

/** A JSON file that is stored of each release, and the build that writes it. Stored files depend on these builds: add, but change none. */
enum Report {
    LEAKS("0.1.0", "leaks.json", "target/belljar/leaks.json", Map.of("belljar.leaks", "report"), Shop.Leaks.class),
    LEAKS_IN_PARALLEL(
            "0.1.0",
            "leaks-in-parallel.json",
            "target/belljar/leaks.json",
            Mode.PARALLEL.parameters(Map.of("belljar.leaks", "report")),
            Shop.Overlaps.class),
    LEAKS_OF_A_POOL(
            "0.2.0",
            "leaks-of-a-pool.json",
            "target/belljar/leaks.json",
            Map.of("belljar.leaks", "report"),
            Shop.LeavesAPool.class),
    ORDER_HUNT(
            "0.1.0",
            "hunt-order.json",
            "target/belljar/hunt.json",
            Map.of("belljar.hunt", "true"),
            Shop.Cart.class,
            Shop.Tax.class,
            Shop.Broken.class,
            Shop.Till.class),
    MACHINE_HUNT(
            "0.2.0",
            "hunt-machine.json",
            "target/belljar/hunt.json",
            Map.of("belljar.hunt", "machine", "belljar.hunt.shard", "2/4"),
            Shop.Header.class),
    UNFINISHED_HUNT(
            "0.1.0",
            "hunt-unfinished.json",
            "target/belljar/hunt.json",
            Map.of("belljar.hunt", "true", "belljar.hunt.budget", "PT0.001S"),
            Shop.Cart.class),
    SETTINGS("0.1.0", "settings.json", SettingEffects.FILE, Map.of(), SettingEffects.class);

    final String since;
    final String storedName;

    /** Relative to the project. */
    final String written;

    @SuppressWarnings("ImmutableEnumChecker") // Nothing changes them.
    private final Map<String, String> settings;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Class<?>[] tests;

    Report(String since, String storedName, String written, Map<String, String> settings, Class<?>... tests) {
        this.since = since;
        this.storedName = storedName;
        this.written = written;
        this.settings = settings;
        this.tests = tests;
    }

    /** Runs the build, and returns its console. */
    String build(TestJvm jvm) throws IOException, InterruptedException {
        settings.forEach(jvm::with);
        return jvm.run(tests);
    }
}
