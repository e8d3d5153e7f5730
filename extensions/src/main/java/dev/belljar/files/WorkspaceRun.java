package dev.belljar.files;

import dev.belljar.files.internal.ClassPathResources;
import dev.belljar.files.internal.RunFolder;
import dev.belljar.files.internal.WorkspaceRoot;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import java.io.IOException;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the workspaces of one run share. Nothing is written to disk until the first of them needs a folder. */
final class WorkspaceRun implements AutoCloseable {

    private final ConfiguredValue<Keep> keep;
    private final WorkspaceRoot root;
    private final BuildRun build;
    private final Map<ProtectionDomain, ClassPathResources> classPaths = new ConcurrentHashMap<>();
    private @Nullable RunFolder folder;

    WorkspaceRun(Settings settings, WorkspaceRoot defaultRoot, BuildRun build) {
        this.build = build;
        keep = settings.get("belljar.workspace.keep")
                .map(given ->
                        new ConfiguredValue<>(given.keyword(Keep.ON_FAILURE, Keep.NEVER, Keep.ALWAYS), given.origin()))
                .orElse(new ConfiguredValue<>(Keep.ON_FAILURE, "the default"));
        root = settings.get(WorkspaceRoot.SETTING).map(WorkspaceRoot::at).orElse(defaultRoot);
    }

    ConfiguredValue<Keep> keep() {
        return keep;
    }

    ClassPathResources classPathOf(Class<?> testClass) {
        return classPaths.computeIfAbsent(testClass.getProtectionDomain(), domain -> ClassPathResources.of(testClass));
    }

    /** Creates an empty folder on disk. */
    Path newFolder(String label) {
        try {
            return folder().newFolder(label);
        } catch (IOException e) {
            throw root.unusable(e);
        }
    }

    private synchronized RunFolder folder() throws IOException {
        if (folder == null) {
            folder = RunFolder.createIn(root.open(), build.id());
            build.leftovers().add(folder.path());
        }
        return folder;
    }

    @Override
    public synchronized void close() {
        if (folder != null) {
            folder.close();
        }
    }
}
