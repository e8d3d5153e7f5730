package dev.belljar.internal.text;

import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads JSON value by value, and keeps nothing that the caller does not. */
public final class JsonReader {

    /** Says what is wrong with the text, and in which line. */
    public static final class Malformed extends RuntimeException {

        private static final long serialVersionUID = 1;

        private final boolean cutOff;

        private Malformed(String message, boolean cutOff) {
            super(message);
            this.cutOff = cutOff;
        }

        /** Whether the text is in order as far as it goes. */
        public boolean isCutOff() {
            return cutOff;
        }
    }

    private static final int MOST_DEPTH = 50;
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,30})(\\.\\d{1,30})?([eE][+-]?\\d{1,3})?");

    private final String text;
    private int at;
    private int depth;

    public JsonReader(String text) {
        this.text = text;
    }

    /** Hands each name to the consumer, which reads or skips its value. A member that is null counts as missing. */
    public void readObject(Consumer<String> member) {
        readBetween('{', '}', () -> {
            String name = readString();
            expect(':');
            if (peek() == 'n') {
                skipWord("null");
            } else {
                member.accept(name);
            }
        });
    }

    /** Runs the reader once for each element. */
    public void readArray(Runnable element) {
        readBetween('[', ']', element);
    }

    public String readString() {
        expect('"');
        StringBuilder value = new StringBuilder();
        for (char unit = next(); unit != '"'; unit = next()) {
            if (unit < ' ') {
                throw problem("a string has a line break or another control character");
            }
            value.append(unit == '\\' ? readEscape() : unit);
        }
        return value.toString();
    }

    /** Returns the whole part of a number. */
    public long readNumber() {
        char first = peek();
        int start = at;
        while (at < text.length() && "+-.eE0123456789".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        String number = text.substring(start, at);
        if (!NUMBER.matcher(number).matches()) {
            throw at == text.length() ? cutOff() : unexpected(first, "a number");
        }
        return (long) Double.parseDouble(number);
    }

    public boolean readBoolean() {
        boolean value = peek() == 't';
        skipWord(Boolean.toString(value));
        return value;
    }

    public void skip() {
        switch (peek()) {
            case '{' -> readObject(name -> skip());
            case '[' -> readArray(this::skip);
            case '"' -> readString();
            case 't', 'f' -> readBoolean();
            case 'n' -> skipWord("null");
            default -> readNumber();
        }
    }

    /** Throws if anything but white space is left. */
    public void expectEnd() {
        skipSpace();
        if (at < text.length()) {
            throw unexpected(peek(), "the end");
        }
    }

    /** Returns an error at the place that has been read last. */
    public Malformed problem(String what) {
        long line = 1 + text.chars().limit(at).filter(unit -> unit == '\n').count();
        return new Malformed("in line " + line + ", " + what, false);
    }

    private void readBetween(char open, char close, Runnable part) {
        expect(open);
        if (++depth > MOST_DEPTH) {
            throw problem("values lie more than " + MOST_DEPTH + " deep");
        }
        for (boolean first = true; peek() != close; first = false) {
            if (!first) {
                expect(',');
            }
            part.run();
        }
        at++;
        depth--;
    }

    private char readEscape() {
        char sign = next();
        int simple = "\"\\/bfnrt".indexOf(sign);
        if (simple >= 0) {
            return "\"\\/\b\f\n\r\t".charAt(simple);
        }
        String digits = sign == 'u' ? String.valueOf(new char[] {next(), next(), next(), next()}) : "";
        if (digits.isEmpty() || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw problem("a string has an unknown escape");
        }
        return (char) HexFormat.fromHexDigits(digits);
    }

    private void skipWord(String word) {
        for (int i = 0; i < word.length(); i++) {
            char found = next();
            if (found != word.charAt(i)) {
                throw unexpected(found, "a value");
            }
        }
    }

    private void expect(char wanted) {
        if (peek() != wanted) {
            throw unexpected(peek(), wanted == '"' ? "a string" : Text.quote(String.valueOf(wanted)));
        }
        at++;
    }

    private char peek() {
        skipSpace();
        if (at == text.length()) {
            throw cutOff();
        }
        return text.charAt(at);
    }

    private char next() {
        if (at == text.length()) {
            throw cutOff();
        }
        return text.charAt(at++);
    }

    private void skipSpace() {
        while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    private Malformed unexpected(char found, String wanted) {
        return problem(Text.quote(String.valueOf(found)) + " stands in the place of " + wanted);
    }

    private static Malformed cutOff() {
        return new Malformed("it ends too early", true);
    }
}
