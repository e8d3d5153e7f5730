package dev.belljar.hunt.fork.child.files;

import dev.belljar.hunt.fork.child.uses.Access;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a call is about to do with a file or a folder.
 *
 * @param source where it is moved from
 */
record FileUse(Path path, Effect effect, Access access, Optional<Path> source) {

    enum Effect {
        READS,
        LISTS,
        /** It creates the file if that is missing. */
        WRITES,
        /** The call has made up the name, and has created the file already. */
        HAS_CREATED,
        DELETES
    }

    FileUse(Path path, Effect effect, Access access) {
        this(path, effect, access, Optional.empty());
    }

    boolean changes() {
        return effect != Effect.READS && effect != Effect.LISTS;
    }
}
