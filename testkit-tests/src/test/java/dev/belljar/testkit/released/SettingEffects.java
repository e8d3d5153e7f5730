package dev.belljar.testkit.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.Printed;
import dev.belljar.time.TestClock;
import java.io.IOException;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs a small suite under each line of {@code settings.txt}, and writes down what a user would see, apart from wording. It is the fixture
 * of {@link Report#SETTINGS}, so all lines share one JVM, whose working directory it empties after each.
 */
class SettingEffects {

    static final String LIST = "settings.list";
    static final String RELEASE = "settings.release";
    static final String FILE = "settings.json";

    /** What counts as the effect of a setting, by the second word of its name. */
    private static final Map<String, List<String>> EFFECTS = Map.of(
            "cases",
            List.of("case"),
            "clock",
            List.of("clock"),
            "deterministic",
            List.of("wantsAClock()"),
            "hunt",
            List.of("isHunted()", "hunt.json"),
            "leaks",
            List.of("leaks()", "leaks.json"),
            "record",
            List.of(),
            "reports",
            List.of("leaks.json"),
            "seed",
            List.of("drawn"),
            "workspace",
            List.of("kept"));

    @Test
    void writeDown() throws IOException {
        Release release = new Release(Version.parse(System.getProperty(RELEASE)), Path.of(""));
        JsonObject effects = new JsonObject();
        for (SettingLine line : SettingLine.readAll(Path.of(System.getProperty(LIST)))) {
            if (release.isAtLeast(line.since())) {
                effects.add(line.text(), effectOf(line));
            }
        }
        Files.writeString(Path.of(FILE), linesOf(effects));
    }

    @Deterministic
    static class Features {
        @Test
        void passes(TestClock clock, Random random, Workspace files, TestReporter reporter) {
            reporter.publishEntry("clock", ZonedDateTime.now(clock).toString());
            reporter.publishEntry("drawn", Long.toString(random.nextLong()));
            files.write("kept.txt", "");
        }

        @Test
        void fails(Workspace files) {
            files.write("kept.txt", "");
            fail("broken");
        }

        @CaseTest
        @ValueSource(strings = "EUR")
        void pays(String currency, TestInfo test, TestReporter reporter) {
            reporter.publishEntry("case", test.getDisplayName());
        }
    }

    static class Plain {
        @Test
        void leaks() {
            System.setProperty("shop.mode", "test");
        }

        @Test
        void wantsAClock(TestClock clock) {}
    }

    static class Hunted {
        @Test
        void isHunted() {
            assertEquals("TITLE", "title".toUpperCase(Locale.getDefault()));
        }
    }

    private static JsonObject effectOf(SettingLine line) throws IOException {
        Observer observer = new Observer();
        Printed console = Printed.by(() -> observer.run(line));
        System.clearProperty("shop.mode");
        takeFiles(observer.seen);

        JsonObject effect = new JsonObject();
        boolean refused = (console.out() + observer.messages).contains(line.key() + ": ");
        effect.addProperty("refused", refused);
        if (!refused && !line.text().equals("belljar.seed=random")) {
            EFFECTS.get(line.topic()).stream()
                    .filter(observer.seen::has)
                    .forEach(name -> effect.add(name, observer.seen.get(name)));
        }
        return effect;
    }

    private static void takeFiles(JsonObject seen) throws IOException {
        List<Path> paths;
        try (Stream<Path> all = Files.walk(Path.of("")).skip(1)) {
            paths = all.sorted(Comparator.reverseOrder()).toList();
        }
        seen.addProperty(
                "kept",
                paths.stream()
                        .filter(path -> path.endsWith("kept.txt"))
                        .map(path -> path.toString().replaceAll("-\\d+", "-N"))
                        .collect(Collectors.joining(", ")));
        seen.addProperty("leaks.json", "none");
        for (Path path : paths) {
            if (path.endsWith("leaks.json")) {
                boolean listed = Files.readString(path).contains("shop.mode");
                seen.addProperty("leaks.json", path + (listed ? " with" : " without") + " the leak");
            } else if (path.endsWith("hunt.json")) {
                JsonObject hunt = StoredJson.read(path);
                hunt.keySet().retainAll(List.of("complete", "hunt", "shard"));
                seen.add("hunt.json", hunt);
            }
            Files.delete(path);
        }
    }

    /** Gives each line of the list one line of the file. */
    private static String linesOf(JsonObject effects) {
        var gson = new GsonBuilder().disableHtmlEscaping().create();
        return effects.entrySet().stream()
                .map(each -> "  " + gson.toJson(each.getKey()) + ": " + gson.toJson(each.getValue()))
                .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
    }

    private static final class Observer implements TestExecutionListener {

        final JsonObject seen = new JsonObject();
        final StringBuilder messages = new StringBuilder();

        void run(SettingLine line) {
            List<ClassSelector> suite = line.topic().equals("hunt")
                    ? List.of(selectClass(Hunted.class))
                    : List.of(selectClass(Features.class), selectClass(Plain.class));
            try {
                LauncherFactory.create()
                        .execute(
                                LauncherDiscoveryRequestBuilder.request()
                                        .selectors(suite)
                                        .configurationParameter(
                                                "junit.jupiter.extensions.autodetection.enabled", "true")
                                        .configurationParameter("belljar.workspace.root", "kept")
                                        .configurationParameters(line.settings())
                                        .build(),
                                this);
            } catch (JUnitException inDiscovery) {
                messages.append(inDiscovery);
            }
        }

        @Override
        public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
            entry.getKeyValuePairs().forEach(seen::addProperty);
        }

        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            result.getThrowable().ifPresent(messages::append);
            if (test.getSource().orElse(null) instanceof MethodSource method) {
                seen.addProperty(
                        method.getMethodName() + "()", result.getStatus().name());
            }
        }
    }
}
