package dev.belljar.internal.build;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An IDE, JUnit's console launcher, or a program of the user's own. */
record OtherTool(Host host) implements BuildTool {

    @Override
    public String replayCommand(List<TestSelector> tests, Map<String, String> settings) {
        return settings.entrySet().stream()
                .map(setting -> host.shell().property(setting.getKey(), setting.getValue()))
                .collect(Collectors.joining(" "));
    }

    @Override
    public Shows shows() {
        return Shows.EVERYTHING;
    }

    @Override
    public Path outputFolder() {
        Path build = host.directory().resolve("build");
        Path target = host.directory().resolve("target");
        return Files.isDirectory(build) && !Files.isDirectory(target) ? build : target;
    }

    @Override
    public boolean isKnown() {
        return false;
    }

    @Override
    public String processId() {
        return Jvm.current().id();
    }

    @Override
    public BuildId buildId() {
        return BuildId.unique();
    }

    @Override
    public String oneJvmAdvice() {
        return "Select all tests in one request.";
    }
}
