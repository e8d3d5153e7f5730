package dev.belljar.jvm.internal.parent;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.belljar.internal.io.Folders;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.MediaType;

/** Passes on what a child prints and publishes. It runs on the test's thread, by which build tools tell whose output it is. */
final class Relay {

    private static final int MOST_CHARACTERS = 4_000;
    private static final int MOST_LINES = 30;
    private static final Pattern CRASH = Pattern.compile(PrivateNames.CRASH_NOTICE);

    private final BuildConsole console;
    private final StringBuilder tail = new StringBuilder();
    private String lastRaw = "";
    private boolean sawCrash;

    Relay(BuildConsole console) {
        this.console = console;
    }

    /** Passes over a message of another kind. */
    void pass(Message message, ExtensionContext context) {
        switch (message.kind()) {
            case OUT, ERR -> print(message.first(), message.kind() == Kind.ERR);
            case RAW -> printRaw(message.first());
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

    /** Whether the JVM has announced a crash. Its status does not tell, and its report may lie anywhere. */
    boolean sawCrash() {
        return sawCrash;
    }

    private void printRaw(String text) {
        // The notice may come in pieces.
        lastRaw =
                lastRaw.substring(Math.max(0, lastRaw.length() - CRASH.pattern().length())) + text;
        sawCrash |= CRASH.matcher(lastRaw).find();
        print(text, false);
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
