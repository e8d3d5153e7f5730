package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.build.TestSelector;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.scope.Scope;
import dev.belljar.jvm.internal.JvmSpec;
import dev.belljar.jvm.internal.NodeIds;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Question;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Answers a child's questions. */
record Answers(Scope host, JvmSpec spec, ChildSetup setup, PlannedTests planned, boolean firstChild) {

    List<String> to(Question question, List<String> arguments) {
        BuildRun build = host.run().build();
        BuildTool tool = build.tool();
        return switch (question) {
            case PROPERTIES -> Message.pairsOf(setup.properties());
            case FRAGILE_VARIABLES -> Message.pairsOf(setup.fragileVariables());
            case HOST -> List.of(NodeIds.of(host.context().getUniqueId()));
            case ORDER -> planned.ids();
            case CERTAIN -> firstChild ? planned.certain() : List.of();
            case MISSING_EXIT -> spec.missingExit().stream().toList();
            case NOTE_ROWS -> Message.pairsOf(spec.noteRows());
            case SETTING -> setting(arguments.get(0)).stream().toList();
            case TEMP_FOLDER -> List.of(build.parentsTempFolder().orElseGet(setup::tempFolder));
            case REPLAY_COMMAND -> List.of(replayCommand(tool, arguments));
            case CONSOLE ->
                List.of(
                        build.console().shows().name(),
                        Boolean.toString(build.console().showsProcessError()));
            case FOLDERS ->
                Stream.concat(Stream.of(tool.outputFolder()), tool.reportsFolder().stream())
                        .map(Path::toString)
                        .toList();
            case BUILD -> List.of(tool.processId(), build.id().text());
        };
    }

    /** Belljar reads its own settings once in a run, so that no test can change them for another. */
    private Optional<String> setting(String key) {
        return setup.definedProperty(key)
                .or(() -> key.startsWith("belljar.")
                        ? host.run()
                                .settings()
                                .get(key)
                                .filter(given -> given.origin().equals(key))
                                .map(ConfiguredValue::value)
                        : host.context().getConfigurationParameter(key));
    }

    private static String replayCommand(BuildTool tool, List<String> texts) {
        int end = 1 + 2 * Integer.parseInt(texts.get(0));
        List<TestSelector> tests = new ArrayList<>();
        for (int i = end; i < texts.size(); i += 2) {
            tests.add(new TestSelector(texts.get(i), texts.get(i + 1).isEmpty() ? null : texts.get(i + 1)));
        }
        return tool.replayCommand(tests, Message.mapOf(texts.subList(1, end)));
    }
}
