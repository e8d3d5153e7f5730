package dev.belljar.jvm.internal.child;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.build.TestSelector;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Question;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The build tool as a child sees it. Only the parent can tell, because the tool has started that process and not this one. */
final class ParentsTool implements BuildTool {

    private final ParentLink parent;

    ParentsTool(ParentLink parent) {
        this.parent = parent;
    }

    @Override
    public String replayCommand(List<TestSelector> tests, Map<String, String> settings) {
        List<String> texts = new ArrayList<>(List.of(Integer.toString(settings.size())));
        texts.addAll(Message.pairsOf(settings));
        tests.forEach(
                test -> Collections.addAll(texts, test.className(), Objects.requireNonNullElse(test.methodName(), "")));
        return parent.ask(Question.REPLAY_COMMAND, texts.toArray(new String[0])).get(0);
    }

    @Override
    public Shows shows() {
        return Shows.valueOf(parent.ask(Question.CONSOLE).get(0));
    }

    @Override
    public boolean showsProcessError() {
        return Boolean.parseBoolean(parent.ask(Question.CONSOLE).get(1));
    }

    @Override
    public Path outputFolder() {
        return Path.of(parent.ask(Question.FOLDERS).get(0));
    }

    @Override
    public Optional<Path> reportsFolder() {
        return parent.ask(Question.FOLDERS).stream().skip(1).findFirst().map(Path::of);
    }

    @Override
    public String processId() {
        return parent.ask(Question.BUILD).get(0);
    }

    @Override
    public BuildId buildId() {
        return BuildId.atEndOf(parent.ask(Question.BUILD).get(1)).orElseThrow();
    }

    @Override
    public String oneJvmAdvice() {
        return "Remove @InOwnJvm.";
    }

    /** The parent watches the working directory, and knows which other tests may write into it. */
    @Override
    public boolean sharesWorkingDirectory() {
        return true;
    }
}
