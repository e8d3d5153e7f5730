package dev.belljar.hunt.fork.child.state;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to take the objects of one class apart, and put them back as they were. None of it runs code of the project.
 *
 * @param names of an object's parts
 * @param reader returns the parts. Those of a map are its keys and values in turn
 */
record Shape(
        Kind kind,
        List<String> names,
        Function<Object, List<@Nullable Object>> reader,
        BiConsumer<Object, List<@Nullable Object>> writer) {

    enum Kind {
        /** An object of the project, whose parts are its fields. */
        OWN_OBJECT,
        /** An object of a library or the JDK. */
        FOREIGN_OBJECT,
        /** It stands for its one part, as an {@code AtomicReference} does. */
        WRAPPER,
        MAP,
        SET,
        LIST,
        /** Its one part is a summary, such as the size of a collection that is too large to copy. */
        SUMMARY
    }

    boolean isObject() {
        return kind == Kind.OWN_OBJECT || kind == Kind.FOREIGN_OBJECT;
    }
}
