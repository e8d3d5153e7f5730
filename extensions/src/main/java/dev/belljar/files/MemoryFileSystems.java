package dev.belljar.files;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.platform.Classes;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** In-memory storage. Jimfs is optional, so only the nested class refers to it. */
final class MemoryFileSystems {

    private static final boolean AVAILABLE = findJimfs();

    private MemoryFileSystems() {}

    static void requireJimfs(ConfiguredValue<Storage> storage) {
        if (!AVAILABLE) {
            throw storage.problem("storage = " + storage.value() + " is in memory and needs Jimfs, which is not on the"
                    + " class path. Add the test dependency com.google.jimfs:jimfs:1.3.2, or use storage = DISK.");
        }
    }

    /** Returns the empty working directory of a new file system, which the caller must close. */
    static Path newRoot(Storage storage) {
        return WithJimfs.newRoot(storage);
    }

    private static boolean findJimfs() {
        Optional<Class<?>> jimfs = Classes.find("com.google.common.jimfs.Jimfs");
        // Build tools may leave Jimfs on the class path while Belljar is on the module path.
        jimfs.ifPresent(type -> MemoryFileSystems.class.getModule().addReads(type.getModule()));
        return jimfs.isPresent();
    }

    private static final class WithJimfs {

        private static final Configuration UNIX = withViews(Configuration.unix(), "unix");
        private static final Configuration MAC = withViews(Configuration.osX(), "unix");
        private static final Configuration WINDOWS = withViews(Configuration.windows(), "dos", "acl");

        /** Jimfs needs names that are unique in the JVM. Its own come from SecureRandom, which is slow. */
        private static final String NAME = "belljar-" + Integer.toHexString(System.identityHashCode(WithJimfs.class));

        private static final AtomicLong COUNT = new AtomicLong();

        static {
            // Jimfs announces its URL scheme in a system property, which is undone with the test that is running now.
            // The
            // JDK remembers a scheme that has been used once.
            try (FileSystem first = Jimfs.newFileSystem(NAME, UNIX)) {
                first.getPath("/").toUri().toURL();
            } catch (IOException alreadyUndone) {
                // An earlier test has loaded Jimfs by itself. Paths work all the same.
            }
        }

        static Path newRoot(Storage storage) {
            Configuration configuration = switch (storage) {
                case UNIX -> UNIX;
                case WINDOWS -> WINDOWS;
                case MAC -> MAC;
                case DEFAULT, DISK -> throw new IllegalArgumentException(storage + " is not in memory");
            };
            return Jimfs.newFileSystem(NAME + "-" + COUNT.incrementAndGet(), configuration)
                    .getPath("")
                    .toAbsolutePath();
        }

        private static Configuration withViews(Configuration platform, String view, String... more) {
            // Jimfs's defaults set aside 40 KB for a file system with one small file.
            return platform.toBuilder()
                    .setAttributeViews(view, more)
                    .setBlockSize(1024)
                    .setMaxCacheSize(0)
                    .build();
        }
    }
}
