package dev.belljar.internal.fork;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a failure to another JVM, with its causes and suppressed exceptions. Each of them travels by itself, both serialized and
 * as a {@link ThrowableText}, so that one which cannot be serialized costs no other its type.
 */
public final class Throwables {

    /** Limits the recursion in a chain of causes. */
    private static final int DEEPEST = 200;

    private static final int NONE = -1;

    private final IdentityHashMap<Throwable, Integer> numbers = new IdentityHashMap<>();
    private final List<String> texts = new ArrayList<>();
    private int written;
    private int depth;

    private Throwables() {}

    public static List<String> encode(Throwable thrown) {
        Throwables encoder = new Throwables();
        encoder.add(thrown);
        return encoder.texts;
    }

    /** Returns the failure, with its classes from the loader. */
    public static Throwable decode(List<String> encoded, ClassLoader loader) {
        List<Throwable> decoded = new ArrayList<>();
        for (Iterator<String> texts = encoded.iterator(); texts.hasNext(); ) {
            ThrowableText text = ThrowableText.read(texts);
            Optional<Throwable> cause = numbered(texts.next(), decoded).findFirst();
            List<Throwable> suppressed = numbered(texts.next(), decoded).toList();
            decoded.add(SerialForm.read(texts.next(), loader, decoded)
                    .filter(text::describes)
                    .orElseGet(() -> text.rebuild(loader, cause, suppressed)));
        }
        return decoded.get(decoded.size() - 1);
    }

    /** Writes a throwable after all that it refers to, and returns its number. A reference that closes a circle has none. */
    private int add(@Nullable Throwable thrown) {
        if (thrown == null || depth == DEEPEST) {
            return NONE;
        }
        Integer known = numbers.putIfAbsent(thrown, NONE);
        if (known != null) {
            return known;
        }
        depth++;
        String cause = Integer.toString(add(thrown.getCause()));
        String suppressed = Stream.of(thrown.getSuppressed())
                .map(each -> Integer.toString(add(each)))
                .collect(Collectors.joining(" "));
        String serialized = SerialForm.write(thrown, this::add);
        depth--;
        ThrowableText.of(thrown).write(texts);
        Collections.addAll(texts, cause, suppressed, serialized);
        numbers.put(thrown, written);
        return written++;
    }

    private static Stream<Throwable> numbered(String numbers, List<Throwable> decoded) {
        return Stream.of(numbers.split(" ", -1))
                .filter(number -> !number.isEmpty())
                .map(Integer::parseInt)
                .filter(number -> number != NONE)
                .map(decoded::get);
    }
}
