package dev.belljar.cases.internal.rendering;

import java.util.Arrays;
import java.util.List;

/** Cuts escaped text to the length that a name has room for. */
public final class Shortening {

    public static final int NAME_LIMIT = 120;
    public static final String ELLIPSIS = "...";
    private static final int SHORTEST_VALUE = 12;
    private static final int UNICODE_ESCAPE_LENGTH = 6;

    private Shortening() {}

    /** Returns the length to which texts must be cut to fit the room together. Short ones leave their rest to others. */
    public static int fairShare(List<String> texts, int room) {
        int[] lengths = new int[texts.size()];
        Arrays.setAll(lengths, i -> texts.get(i).length());
        Arrays.sort(lengths);
        int left = room;
        for (int i = 0; i < lengths.length; i++) {
            int share = left / (lengths.length - i);
            if (lengths[i] > share) {
                return Math.max(share, SHORTEST_VALUE);
            }
            left -= lengths[i];
        }
        return Integer.MAX_VALUE;
    }

    /** Shortens escaped text, and splits neither an escape nor a surrogate pair. */
    public static String cut(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        int end = 0;
        for (int next = 0; next <= limit - ELLIPSIS.length(); next += unitLength(text, next)) {
            end = next;
        }
        return text.substring(0, end) + ELLIPSIS;
    }

    private static int unitLength(String text, int at) {
        if (text.charAt(at) == '\\') {
            return text.startsWith("u", at + 1)
                    ? UNICODE_ESCAPE_LENGTH
                    : 1 + Character.charCount(text.codePointAt(at + 1));
        }
        return Character.charCount(text.codePointAt(at));
    }
}
