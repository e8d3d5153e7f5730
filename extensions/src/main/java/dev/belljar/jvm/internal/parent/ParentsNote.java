package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.config.RootSeed;
import dev.belljar.internal.report.FailureNote;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.EngineRun;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.JUnitException;

/** Writes the failure note where the child has sent none. */
final class ParentsNote {

    private ParentsNote() {}

    static FailureNote of(ExtensionContext failed, EngineRun run, Map<String, String> texts) {
        Map<String, List<String>> rows = new TreeMap<>();
        texts.forEach((label, text) -> rows.put(label, List.of(text)));
        TestIdentity test = TestIdentity.of(failed);
        Map<String, String> settings = new TreeMap<>(run.settings().forEachReplay());
        settings.putAll(seedOf(run));
        return FailureNote.of(
                test.shortName(), rows, run.build().tool().replayCommand(List.of(test.selector()), settings));
    }

    /** The parent cannot know whether the test has used the seed. */
    private static Map<String, String> seedOf(EngineRun run) {
        try {
            RootSeed seed = RootSeed.from(run.settings(), run.build()::id);
            return seed.chosen() ? Map.of(RootSeed.SETTING, Long.toString(seed.value())) : Map.of();
        } catch (JUnitException unreadable) {
            return Map.of();
        }
    }
}
