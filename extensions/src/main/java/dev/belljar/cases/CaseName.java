package dev.belljar.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The pieces of a name, which can be joined to any length. Long values give way first, so each piece stays in sight. */
final class CaseName {

    static final int LIMIT = 120;
    static final String ELLIPSIS = "...";

    private static final int LONG_LIMIT = 4000;
    private static final int SHORTEST_VALUE = 12;
    private static final int UNICODE_ESCAPE_LENGTH = 6;

    private enum Kind {
        FIXED,
        VALUE,
        DETAIL
    }

    private record Piece(Kind kind, String text) {}

    private final List<Piece> pieces = new ArrayList<>();

    void addFixed(String text) {
        pieces.add(new Piece(Kind.FIXED, text));
    }

    void addValue(String text) {
        pieces.add(new Piece(Kind.VALUE, text));
    }

    /** Adds text that only the long form has. */
    void addDetail(String text) {
        pieces.add(new Piece(Kind.DETAIL, text));
    }

    boolean isBlank() {
        return pieces.stream().allMatch(piece -> piece.text().isBlank());
    }

    String shortForm(int limit) {
        return join(limit, false);
    }

    String longForm() {
        return join(LONG_LIMIT, true);
    }

    /** Returns the length to which texts must be cut to fit the room together. Short ones leave their rest to others. */
    static int fairShare(List<String> texts, int room) {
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
    static String cut(String text, int limit) {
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

    private String join(int limit, boolean details) {
        List<String> values = new ArrayList<>();
        int room = limit;
        for (Piece piece : pieces) {
            if (piece.kind() == Kind.FIXED) {
                room -= piece.text().length();
            } else if (details || piece.kind() == Kind.VALUE) {
                values.add(piece.text());
            }
        }
        int share = fairShare(values, room);
        StringBuilder name = new StringBuilder();
        for (Piece piece : pieces) {
            if (details || piece.kind() != Kind.DETAIL) {
                name.append(piece.kind() == Kind.FIXED ? piece.text() : cut(piece.text(), share));
            }
        }
        return cut(name.toString(), limit);
    }
}
