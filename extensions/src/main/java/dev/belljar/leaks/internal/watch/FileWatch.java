package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries of the working directory, but not what is inside them. */
final class FileWatch implements Watch {

    /** File systems round a folder's time of change to as much as two seconds. */
    private static final long SETTLED_AFTER_MILLIS = 2_500;

    private final File folder;
    private final Pattern ofTools;
    private final BuildTool tool;
    private Map<String, String> entries = Map.of();
    private long settledAt = -1;
    private boolean shared;

    FileWatch(Path folder, Settings settings, BuildTool tool) {
        this.folder = folder.toFile();
        this.ofTools = ToolFolders.in(folder, settings, tool);
        this.tool = tool;
        this.shared = tool.sharesWorkingDirectory();
    }

    @Override
    public Map<?, ?> read() {
        long changedAt = folder.lastModified();
        if (changedAt != settledAt) {
            settledAt = System.currentTimeMillis() - changedAt > SETTLED_AFTER_MILLIS ? changedAt : -1;
            String[] names = folder.list();
            entries = names == null
                    ? entries
                    : Stream.of(names).collect(Collectors.toMap(name -> name, name -> "exists", (one, other) -> one));
        }
        return entries;
    }

    @Override
    public boolean isHarmless(Object key, @Nullable Object before, @Nullable Object after) {
        return after == null || ofTools.matcher(key.toString()).matches();
    }

    @Override
    public boolean isSharedWithOtherJvms() {
        shared = shared || tool.sharesWorkingDirectory();
        return shared;
    }

    @Override
    public String fix(Object key) {
        return "write into a Workspace: @WithWorkspace or @Deterministic";
    }
}
