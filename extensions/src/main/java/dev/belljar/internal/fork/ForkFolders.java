package dev.belljar.internal.fork;

import dev.belljar.internal.io.Folders;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** Creates the folders of forks. Their names are short, because the path of a Unix socket in them may have only about 100 bytes. */
public final class ForkFolders {

    private ForkFolders() {}

    /** Creates a folder that no other user can enter, with a name such as {@code bjx7k}. */
    public static Path createIn(Path temp) throws IOException {
        Path parent = Folders.ensure(temp).toAbsolutePath();
        for (int length = 3; ; length++) {
            StringBuilder name = new StringBuilder("bj");
            ThreadLocalRandom.current()
                    .ints(length, 0, Character.MAX_RADIX)
                    .forEach(digit -> name.append(Character.forDigit(digit, Character.MAX_RADIX)));
            try {
                return Folders.createPrivate(parent.resolve(name.toString()));
            } catch (FileAlreadyExistsException taken) {
                // A longer name will do.
            }
        }
    }

    static Path createTempFolderOf(Path fork) throws IOException {
        return Files.createDirectory(fork.resolve("t"));
    }
}
