package dev.belljar.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.files.internal.ClassPathResources;
import dev.belljar.internal.io.TreeDeletion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.JUnitException;

/** Jimfs refuses to delete the root of a file system, which makes a deletion fail for any user. */
class TreeDeletionTest {

    @Test
    void retriesBrieflyAndThenListsWhatIsLeft() {
        Path top = MemoryFileSystems.newRoot(Storage.UNIX).getRoot();
        List<Long> pauses = new ArrayList<>();

        assertThatThrownBy(() -> new TreeDeletion(top, pauses::add).run("the workspace", "Close its files."))
                .isInstanceOf(JUnitException.class)
                .hasMessageStartingWith("Cannot delete the workspace /. Left: \".\" (");

        assertThat(pauses).containsExactly(10L, 40L, 150L, 300L);
        assertThat(top).isEmptyDirectory();
    }

    @Test
    void deletesWhatAppearsBetweenTries() {
        Path root = MemoryFileSystems.newRoot(Storage.UNIX);
        Workspace files = new Workspace(root.getRoot(), ClassPathResources.of(TreeDeletionTest.class));

        assertThatThrownBy(() -> new TreeDeletion(root.getRoot(), pause -> files.write("late/" + pause, ""))
                        .run("the workspace", "Close its files."))
                .hasMessageNotContaining("late");

        assertThat(files.list()).isEmpty();
    }
}
