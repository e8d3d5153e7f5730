package dev.belljar.properties;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a text file in the encodings that editors save, and refuses what it would have to guess. */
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

    private TextDecoding() {}

    static String decode(byte[] bytes) {
        Charset charset = MARKED.stream()
                .filter(each -> startsWith(bytes, "\uFEFF".getBytes(each)))
                .findFirst()
                .orElseGet(() -> unmarked(bytes));
        String text = strictly(bytes, charset);
        if (text == null
                && charset.equals(UTF_8)
                && !VALID_UTF_8.matcher(new String(bytes, UTF_8)).find()) {
            text = strictly(bytes, WESTERN);
        }
        if (text == null) {
            throw new IllegalArgumentException("it is not valid " + charset + " throughout. Save it as UTF-8.");
        }
        text = MARKS.matcher(text).replaceAll("");
        if (BINARY.matcher(text).find()) {
            throw new IllegalArgumentException("it is not plain text. Unpack it, or save it as UTF-8.");
        }
        return text;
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

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
