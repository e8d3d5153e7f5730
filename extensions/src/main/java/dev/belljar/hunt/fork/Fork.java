package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.Variations;
import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.fork.OptionNotices;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A JVM that the hunt has started, with its own folder. */
record Fork(Process process, Path folder, Variations variations, Map<String, String> environment) {

    static final String LOG_FILE = "log";

    private static final int CRASH_NOTICE_BYTES = 4_000;

    /** From this JDK on, the default charset is no longer that of the standard output. */
    private static final int SEPARATE_CHARSETS = 18;

    /** Returns the end of what the fork has printed. */
    String logTail(int mostBytes) throws IOException {
        Path log = folder.resolve(LOG_FILE);
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - mostBytes));
            OptionNotices notices = new OptionNotices(environment, Set.of());
            return notices.filter(new String(in.readAllBytes(), outputCharset()).replace("\r\n", "\n"))
                    + notices.rest();
        }
    }

    /** Whether the JVM itself has failed. */
    boolean hasCrashed() throws IOException {
        return (process.isAlive() || process.exitValue() != 0)
                && logTail(CRASH_NOTICE_BYTES)
                        .contains("A fatal error has been detected by the Java Runtime Environment");
    }

    private Charset outputCharset() {
        return Runtime.version().feature() < SEPARATE_CHARSETS
                ? Optional.ofNullable(
                                JvmCommand.propertiesIn(variations.options()).get("file.encoding"))
                        .map(Charset::forName)
                        .orElse(Charset.defaultCharset())
                : JvmCommand.commandLineCharset();
    }
}
