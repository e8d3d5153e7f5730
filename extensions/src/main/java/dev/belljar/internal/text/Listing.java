package dev.belljar.internal.text;

import java.util.Collection;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Shows items in a message, which stays short however many there are. */
public final class Listing {

    private static final int MOST_SHOWN = 20;

    private Listing() {}

    /** The function makes an item safe to show, as {@link Text#quote} does. */
    public static String of(Collection<String> items, UnaryOperator<String> show) {
        return of(items, show, MOST_SHOWN);
    }

    public static String of(Collection<String> items, UnaryOperator<String> show, int mostShown) {
        String shown = items.stream().limit(mostShown).map(show).collect(Collectors.joining(", "));
        return items.size() > mostShown ? shown + " and " + (items.size() - mostShown) + " more" : shown;
    }
}
