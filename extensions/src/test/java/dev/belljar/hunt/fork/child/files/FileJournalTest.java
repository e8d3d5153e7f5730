package dev.belljar.hunt.fork.child.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileJournalTest {

    @TempDir
    Path temp;

    @Test
    void aLaterFileOfTheSameNameOverwritesNoneThatDiffers() throws IOException {
        Path file = temp.resolve("backup");
        Path aside = temp.resolve("aside");
        for (String text : List.of("original", "changed", "original")) {
            FileJournal.moveAside(List.of(Files.writeString(file, text)), aside);
        }

        Path folder = aside.resolve(temp.getRoot().relativize(temp));
        assertThat(file).doesNotExist();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("backup", "backup.2");
        assertThat(folder.resolve("backup")).hasContent("original");
    }

    @Test
    void aFolderStaysIfAnotherProgramHasPutAFileIntoIt() throws IOException {
        Path folder = Files.createDirectory(temp.resolve("out"));
        Path own = Files.createFile(folder.resolve("own"));
        Files.createFile(folder.resolve("foreign"));

        FileJournal.moveAside(List.of(folder, own, folder.resolve("never created")), temp.resolve("aside"));

        assertThat(folder.toFile().list()).containsExactly("foreign");
    }
}
