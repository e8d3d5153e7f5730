package dev.belljar.files;

import dev.belljar.files.internal.ClassPathResources;
import dev.belljar.files.internal.ConfinedPaths;
import dev.belljar.files.internal.FileTree;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.io.TreeDeletion;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** One workspace's hold on its storage, from creation until its files are deleted or kept. */
final class WorkspaceLease {

    private final WorkspaceRun run;
    private final String label;
    private final Storage storage;
    private final ConfiguredValue<Keep> keep;
    private final Workspace workspace;

    /** The root, or for in-memory storage the folder for its copy, which is made only once it is needed. */
    private @Nullable Path onDisk;

    private boolean discarded;

    WorkspaceLease(
            WorkspaceRun run, String label, Storage storage, ConfiguredValue<Keep> keep, ClassPathResources classPath) {
        this.run = run;
        this.label = label;
        this.storage = storage;
        this.keep = keep;
        this.workspace =
                new Workspace(storage == Storage.DISK ? onDisk() : MemoryFileSystems.newRoot(storage), classPath);
    }

    Workspace workspace() {
        return workspace;
    }

    @SuppressWarnings("try")
    synchronized void end(boolean failed) throws IOException {
        workspace.end();
        discarded = keep.value() == Keep.NEVER || (keep.value() == Keep.ON_FAILURE && !failed);
        if (storage != Storage.DISK) {
            try (FileSystem memory = workspace.root().getFileSystem()) {
                if (!discarded && hasRoot()) {
                    FileTree.inFolder(workspace.root()).copyTo(new ConfinedPaths(onDisk())::resolve);
                }
            }
        } else if (discarded) {
            new TreeDeletion(workspace.root())
                    .run(
                            "the workspace",
                            "Close its files and stop the threads and processes that use them before the test ends, or use keep = ALWAYS.");
        }
    }

    /** Returns the row of the failure note. Unless the lease has ended, it foretells what the failure will lead to. */
    synchronized String describeAfterFailure(boolean jvmEnds) {
        String place = storage == Storage.DISK ? link(workspace.root()) : "in " + storage + " memory";
        if (jvmEnds) {
            return place + (storage == Storage.DISK ? " (as the JVM left it)" : " (lost with the JVM)");
        }
        if (discarded) {
            return place + (hasRoot() ? " (not fully deleted)" : " (deleted before the failure)");
        }
        if (keep.value() == Keep.NEVER) {
            return place + " (not kept: " + keep.origin() + " says never)";
        }
        if (!hasRoot()) {
            return place + " (removed by the test)";
        }
        try {
            return link(onDisk())
                    + (storage == Storage.DISK ? " (kept)" : " (kept, copied from " + storage + " memory)");
        } catch (ExtensionConfigurationException e) {
            return place + " (not kept: " + Text.escape(String.valueOf(e.getMessage())) + ")";
        }
    }

    private boolean hasRoot() {
        Path root = workspace.root();
        return root.getFileSystem().isOpen() && Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS);
    }

    private Path onDisk() {
        if (onDisk == null) {
            onDisk = run.newFolder(label);
        }
        return onDisk;
    }

    private static String link(Path folder) {
        return folder.toUri().toASCIIString().replaceFirst("/$", "");
    }
}
