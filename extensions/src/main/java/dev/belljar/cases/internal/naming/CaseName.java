package dev.belljar.cases.internal.naming;

import dev.belljar.cases.internal.rendering.Shortening;
import java.util.ArrayList;
import java.util.List;

/** The pieces of a name, which can be joined to any length. Long values give way first, so each piece stays in sight. */
public final class CaseName {

    private static final int LONG_LIMIT = 4000;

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
        for (Piece piece : pieces) {
            if (!piece.text().isBlank()) {
                return false;
            }
        }
        return true;
    }

    String shortForm(int limit) {
        return join(limit, false);
    }

    public String longForm() {
        return join(LONG_LIMIT, true);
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
        int share = Shortening.fairShare(values, room);
        StringBuilder name = new StringBuilder();
        for (Piece piece : pieces) {
            if (details || piece.kind() != Kind.DETAIL) {
                name.append(piece.kind() == Kind.FIXED ? piece.text() : Shortening.cut(piece.text(), share));
            }
        }
        return Shortening.cut(name.toString(), limit);
    }
}
