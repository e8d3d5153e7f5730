package dev.belljar.files;

import dev.belljar.internal.Text;
import java.util.Collection;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Shows file names in a message, which stays short however many there are. */
final class Listing {

    private static final int MOST_SHOWN = 20;

    private Listing() {}

    static String of(Collection<String> names) {
        return of(names, name -> "");
    }

    static String of(Collection<String> names, Function<String, String> remark) {
        String shown = names.stream()
                .limit(MOST_SHOWN)
                .map(name -> Text.quote(name) + remark.apply(name))
                .collect(Collectors.joining(", "));
        return names.size() > MOST_SHOWN ? shown + " and " + (names.size() - MOST_SHOWN) + " more" : shown;
    }
}
