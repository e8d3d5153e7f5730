package dev.belljar.hunt.fork.child.access;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Some methods whose calls a fork can watch, wherever they are made: in the project, a library or the JDK. */
public final class WatchedMethods {

    /** How much of a call a listener sees. */
    public enum Extent {
        /** The only one for constructors, whose object is not given. */
        ENTRY,
        ENTRY_AND_END,
        /** The listener may also give a result in the method's place. */
        REPLACEABLE
    }

    /**
     * One call.
     *
     * @param target null for a static method or a constructor
     */
    public record Call(
            String className, String method, @Nullable Object target, List<@Nullable Object> arguments) {

        /** Returns null if the method has fewer parameters. */
        public @Nullable Object argument(int index) {
            return index < arguments.size() ? arguments.get(index) : null;
        }
    }

    /** Is called on the thread of the call. Its own calls are not watched, and what it throws is dropped. */
    public interface Listener {

        /** Returns null to let the method run. */
        default @Nullable Object entered(Call call) {
            return null;
        }

        default void returned(Call call, @Nullable Object result) {}

        /** Follows a return or an exception. */
        default void ended(Call call) {}
    }

    final Extent extent;
    final List<Listener> listeners = new CopyOnWriteArrayList<>();

    private final BiPredicate<String, byte[]> classes;
    private final Pattern methods;

    /**
     * Describes the methods.
     *
     * @param classes takes the name and the bytes of each class that is loaded, so it must be quick
     * @param methods a regular expression for the start of a method's name and descriptor
     */
    public WatchedMethods(BiPredicate<String, byte[]> classes, String methods, Extent extent) {
        this.classes = classes;
        this.methods = Pattern.compile(methods);
        this.extent = extent;
    }

    public static WatchedMethods in(Set<String> classNames, String methods, Extent extent) {
        return new WatchedMethods((name, bytes) -> classNames.contains(name), methods, extent);
    }

    /** Returns what ends the listening. */
    public Runnable listen(Listener listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** The same for a listener that only wants to know of each entry. */
    public Runnable onEntry(Consumer<Call> action) {
        return listen(new Listener() {
            @Override
            public @Nullable Object entered(Call call) {
                action.accept(call);
                return null;
            }
        });
    }

    /** Whether the calling thread is inside one of the methods. */
    public boolean areRunning() {
        return Calls.isInside(this);
    }

    boolean mayBeIn(String className, byte[] bytes) {
        return classes.test(className, bytes);
    }

    boolean include(String name, String descriptor) {
        return methods.matcher(name + descriptor).lookingAt();
    }
}
