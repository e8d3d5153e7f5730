package dev.belljar.internal.text;

import java.util.HexFormat;

/** Makes users' text safe to show on one line of a message, a name or an XML report. */
public final class Text {

    private Text() {}

    /** Returns the text as a Java string literal. */
    public static String quote(CharSequence text) {
        return '"' + escape(text.toString().replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    /** Replaces each character that is invisible, breaks a line or is invalid in XML with its Java escape. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            i += Character.charCount(codePoint);
            switch (codePoint) {
                case '\n' -> escaped.append("\\n");
                case '\r' -> escaped.append("\\r");
                case '\t' -> escaped.append("\\t");
                default -> append(escaped, codePoint);
            }
        }
        return escaped.toString();
    }

    private static void append(StringBuilder escaped, int codePoint) {
        if (isVisible(codePoint)) {
            escaped.appendCodePoint(codePoint);
            return;
        }
        for (char unit : Character.toChars(codePoint)) {
            escaped.append("\\u").append(HexFormat.of().toHexDigits(unit));
        }
    }

    // Unassigned code points count as visible: which ones are assigned depends on the JDK.
    private static boolean isVisible(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            case Character.SPACE_SEPARATOR -> codePoint == ' ';
            default -> codePoint != 0xFFFE && codePoint != 0xFFFF;
        };
    }
}
