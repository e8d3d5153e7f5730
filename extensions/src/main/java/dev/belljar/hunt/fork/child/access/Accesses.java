package dev.belljar.hunt.fork.child.access;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What rewritten code calls when it uses a field. Static, because that code has nothing else to reach it by. */
public final class Accesses {

    /**
     * One way to use one field, wherever in the code it stands.
     *
     * @param owner the class that the instruction names, which may have inherited the field; empty for the JVM's own state
     */
    public record Use(String owner, String name, boolean isStatic, boolean writes) {}

    /**
     * Which uses of instance fields are reported.
     *
     * @param all whether each is reported as that of a static field is
     * @param inFocus the names of those that are reported with their objects
     */
    public record InstanceFields(boolean all, Set<String> inFocus) {}

    /** The initialisers of the project's classes, which are rewritten with the rest of those. */
    public static final WatchedMethods INITIALISERS =
            WatchedMethods.in(Set.of(), "<clinit>", WatchedMethods.Extent.ENTRY_AND_END);

    /** Is called on the threads of the code under test, and must not throw. */
    public interface Listener {

        /** Precedes a use of a field. Returns whether once is enough until {@link #repeat}. */
        boolean used(Use use, Class<?> caller);

        /** Precedes a read of an instance field in focus, or follows a write, for which the object is null. */
        void memberUsed(@Nullable Object object, String field);
    }

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final Map<Use, Integer> NUMBERS = new HashMap<>();
    private static final List<Use> USES = new ArrayList<>();

    /** Read without a lock: a stale value costs a call of the listener, or misses a read by a thread that has outlived its test. */
    private static boolean[] reported = new boolean[0];

    private static volatile @Nullable Listener listener;

    private Accesses() {}

    public static void listen(@Nullable Listener next) {
        listener = next;
        repeat();
    }

    /** Has each use reported again. */
    public static synchronized void repeat() {
        reported = new boolean[USES.size()];
    }

    public static void ofField(int number) {
        boolean[] known = reported;
        if (number >= known.length || !known[number]) {
            Listener current = listener;
            if (current != null && current.used(useOf(number), STACK.getCallerClass())) {
                silence(number);
            }
        }
    }

    public static void ofMember(@Nullable Object object, String field) {
        Listener current = listener;
        if (current != null) {
            current.memberUsed(object, field);
        }
    }

    static synchronized int numberOf(Use use) {
        return NUMBERS.computeIfAbsent(use, key -> {
            USES.add(use);
            return USES.size() - 1;
        });
    }

    private static synchronized Use useOf(int number) {
        return USES.get(number);
    }

    private static synchronized void silence(int number) {
        if (number >= reported.length) {
            reported = Arrays.copyOf(reported, 2 * USES.size());
        }
        reported[number] = true;
    }
}
