package dev.belljar.jvm.internal.parent;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.belljar.internal.io.Folders;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.MediaType;

/** Passes on what a child prints and publishes. It runs on the test's thread, by which build tools tell whose output it is. */
final class Relay {

    private static final int MOST_CHARACTERS = 4_000;
    private static final int MOST_LINES = 30;

    private final BuildConsole console;
    private final StringBuilder tail = new StringBuilder();

    Relay(BuildConsole console) {
        this.console = console;
    }

    /** Passes over a message of another kind. */
    void pass(Message message, ExtensionContext context) {
        switch (message.kind()) {
            case OUT, ERR, RAW -> print(message.first(), message.kind() == Kind.ERR);
            case PAST_TOOL -> console.relayPastTool(message.first());
            case ENTRY -> context.publishReportEntry(Message.mapOf(message.texts()));
            case FILE -> publish(Path.of(message.first()), message.texts().get(1), context);
            default -> {}
        }
    }

    /** Returns a sentence about the child's last output, with that output below it. */
    String lastOutput() {
        List<String> lines = tail.substring(Math.max(0, tail.length() - MOST_CHARACTERS))
                .stripTrailing()
                .lines()
                .toList();
        return lines.isEmpty()
                ? "The child had printed nothing."
                : lines.stream()
                        .skip(Math.max(0, lines.size() - MOST_LINES))
                        .map(line -> "\n    " + Text.escape(line.replace("\t", "    ")))
                        .collect(Collectors.joining("", "The child's last output:", ""));
    }

    private void print(String text, boolean error) {
        BuildConsole.relay(text, error);
        tail.append(text);
        if (tail.length() > 2 * MOST_CHARACTERS) {
            tail.delete(0, tail.length() - MOST_CHARACTERS);
        }
    }

    /** JUnit 5.12 has only the deprecated media type. */
    @SuppressWarnings({"deprecation", "removal"})
    private static void publish(Path source, String mediaType, ExtensionContext context) {
        String name = String.valueOf(source.getFileName());
        if (mediaType.isEmpty()) {
            context.publishDirectory(name, target -> copy(source, target));
        } else {
            context.publishFile(name, MediaType.parse(mediaType), target -> copy(source, target));
        }
    }

    private static void copy(Path source, Path target) throws IOException {
        if (Files.isDirectory(source, NOFOLLOW_LINKS)) {
            Folders.ensure(target);
            for (Path child : Folders.childrenOf(source)) {
                copy(child, target.resolve(source.relativize(child)));
            }
        } else {
            Files.copy(source, target, REPLACE_EXISTING, NOFOLLOW_LINKS);
        }
    }
}
