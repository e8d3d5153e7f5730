package dev.belljar.hunt.model.threads;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A moment in a test at which a thread can be paused. It has no line number, so that a replay still finds it after the test has been edited.
 *
 * @param method such as {@code Mailer.send}, as {@link #methodName} writes it
 * @param number which of the test's moments of this kind in this method is meant, counting from 1
 * @param inSetUp whether it comes before the test starts: in class-level code, or while the test's instance is made
 */
public record Point(Kind kind, String method, int number, boolean inSetUp) {

    private static final String SET_UP = ":set-up";
    private static final Pattern FORM = Pattern.compile("([a-z-]+):([\\w.]+):([1-9]\\d{0,5})(" + SET_UP + ")?");
    private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.+)\\$\\d+");

    /** What the thread is doing. Those that break tests most often come first. */
    public enum Kind {
        /** Its method is the one that has handed the work over. */
        START("a thread or task, before it starts"),
        HAND_OVER("after handing work over"),
        SIGNAL("after a signal to another thread"),
        TIMER("before reading the time"),
        /** A library calls the project's code on another thread than the test's, or under a timeout. */
        ENTRY("on entry"),
        WAKE("after a wait"),
        END("before the work ends");

        public final String moment;

        Kind(String moment) {
            this.moment = moment;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Reads what {@link #toString} gives. */
    public static Optional<Point> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Stream.of(Kind.values())
                .filter(kind -> kind.toString().equals(parts.group(1)))
                .findFirst()
                .map(kind -> new Point(
                        kind,
                        requireNonNull(parts.group(2)),
                        Integer.parseInt(parts.group(3)),
                        parts.group(4) != null));
    }

    /**
     * Names a method with characters that no shell or setting acts on. A lambda counts as the method around it, since its number changes with
     * any edit.
     */
    public static String methodName(String className, String method) {
        Matcher lambda = LAMBDA.matcher(method);
        String name = className.substring(className.lastIndexOf('.') + 1) + "."
                + (lambda.matches() ? lambda.group(1) : method.replace("<init>", "new"));
        char[] plain = name.replace('$', '.').toCharArray();
        for (int i = 0; i < plain.length; i++) {
            boolean isPlain = plain[i] == '.' || (plain[i] < 0x80 && Character.isLetterOrDigit(plain[i]));
            plain[i] = isPlain ? plain[i] : '_';
        }
        return new String(plain);
    }

    /** Returns the point that stands for all that differ from this one only in their numbers. */
    public Point first() {
        return numbered(1);
    }

    public Point numbered(int other) {
        return new Point(kind, method, other, inSetUp);
    }

    /** Returns, say, {@code start:Mailer.send:2}. */
    @Override
    public String toString() {
        return kind + ":" + method + ":" + number + (inSetUp ? SET_UP : "");
    }
}
