package dev.belljar.properties;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.internal.config.Charsets;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a text file in the encodings that editors save, and never guesses a code page in silence. */
final class TextDecoding {

    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

    /** Latin-1, with the euro sign and typographic quotes in place of control characters that nobody means. */
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, UTF_32LE, UTF_32BE, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE);

    /** Joined files have a mark at the start of each part, and DOS tools end a file with Ctrl-Z. */
    private static final Pattern MARKS = Pattern.compile("(?m)^\\uFEFF+|\\x1A+\\z");

    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0E-\\x1A\\x1C-\\x1F]");
    private static final Pattern VALID_UTF_8 = Pattern.compile("[^\\x00-\\x7F\\uFFFD]");

    private static final Pattern XML_ENCODING = Pattern.compile("\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([^\"']+)");

    static final String FIX =
            "Save it as UTF-8, or name its encoding, as in charset = \"windows-1251\" or \"Shift_JIS\".";

    private TextDecoding() {}

    /** Decodes in the charset that the user has named. */
    static String decode(byte[] bytes, Charset charset) {
        String text = strictly(bytes, charset);
        Optional<Charset> marked = marked(bytes);
        if (marked.isPresent()
                && !marked.get().equals(charset)
                && (text == null || !withoutMarks(text).equals(withoutMarks(new String(bytes, marked.get()))))) {
            throw new IllegalArgumentException(
                    "its byte-order mark says " + marked.get() + ", not " + charset + ". Leave the charset out.");
        }
        if (text == null) {
            throw new IllegalArgumentException("line " + firstBadLine(bytes, charset) + " is not valid " + charset
                    + ". Name the charset in which the file was saved.");
        }
        return plainText(text);
    }

    /** Decodes in the encoding that the file itself shows. If it shows none, tells {@code onGuess} and takes a Western one. */
    static String detect(byte[] bytes, Runnable onGuess) {
        Charset charset = marked(bytes).orElseGet(() -> unmarked(bytes));
        String text = strictly(bytes, charset);
        if (text != null && !isIso2022(text, bytes)) {
            return plainText(text);
        }
        if (charset.equals(UTF_8)) {
            String lenient = new String(bytes, UTF_8);
            Matcher declared = XML_ENCODING.matcher(lenient);
            if (declared.lookingAt() && !declared.group(1).regionMatches(true, 0, "UTF", 0, 3)) {
                return decode(bytes, Charsets.parse(declared.group(1)));
            }
            text = VALID_UTF_8.matcher(lenient).find() ? null : strictly(bytes, WESTERN);
        }
        if (text == null) {
            throw new IllegalArgumentException(
                    "line " + firstBadLine(bytes, charset) + " is not valid " + charset + ". " + FIX);
        }
        String guessed = plainText(text);
        onGuess.run();
        return guessed;
    }

    /** This family of encodings is valid as ASCII, and switches to its other characters with an escape. */
    private static boolean isIso2022(String text, byte[] bytes) {
        return text.length() == bytes.length && text.contains("\033$");
    }

    private static String plainText(String decoded) {
        String text = withoutMarks(decoded);
        if (BINARY.matcher(text).find()) {
            throw new IllegalArgumentException("it is not plain text. Unpack it, or save it as UTF-8.");
        }
        return text;
    }

    private static String withoutMarks(String text) {
        return MARKS.matcher(text).replaceAll("");
    }

    private static Optional<Charset> marked(byte[] bytes) {
        return MARKED.stream()
                .filter(each -> startsWith(bytes, "\uFEFF".getBytes(each)))
                .findFirst();
    }

    /** Syntax and keys are mostly ASCII, so in the wide encodings the zero bytes show the width and the byte order. */
    private static Charset unmarked(byte[] bytes) {
        int[] zeros = new int[4];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int quads = bytes.length / 4;
        if (quads > 0 && bytes.length % 4 == 0 && zeros[1] > quads / 2 && zeros[2] > quads / 2) {
            return zeros[0] == quads ? UTF_32BE : UTF_32LE;
        }
        int even = zeros[0] + zeros[2];
        int odd = zeros[1] + zeros[3];
        if (Math.max(even, odd) > Math.max(bytes.length / 10, 4 * Math.min(even, odd))) {
            return even > odd ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return UTF_8;
    }

    private static @Nullable String strictly(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    private static long firstBadLine(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer valid = CharBuffer.allocate((int) (bytes.length * (double) decoder.maxCharsPerByte()));
        decoder.decode(ByteBuffer.wrap(bytes), valid, true);
        return (valid.flip() + "?").lines().count();
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
