package dev.belljar.hunt.fork.child.access;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What rewritten methods report to, each by its number. Static, because they have nothing else to reach it by. */
final class Calls {

    private record Site(WatchedMethods watched, String className, String method) {}

    private record OpenCall(WatchedMethods watched, WatchedMethods.Call call) {}

    private static final class OfThread {
        final Deque<OpenCall> open = new ArrayDeque<>();
        boolean isListening;
    }

    /** The result of a method that has thrown. */
    static final Object THROWN = new Object();

    private static final Map<Site, Integer> NUMBERS = new ConcurrentHashMap<>();
    private static final Map<Integer, Site> SITES = new ConcurrentHashMap<>();
    private static final AtomicInteger LAST_NUMBER = new AtomicInteger();
    private static final ThreadLocal<OfThread> THREADS = ThreadLocal.withInitial(OfThread::new);

    private Calls() {}

    static int numberOf(WatchedMethods watched, String className, String method) {
        return NUMBERS.computeIfAbsent(new Site(watched, className, method), site -> {
            int number = LAST_NUMBER.incrementAndGet();
            SITES.put(number, site);
            return number;
        });
    }

    /** Takes the target and then the arguments, and returns the result that is to stand in for the method's, or null. */
    static @Nullable Object enter(Integer number, @Nullable Object[] values) {
        OfThread thread = THREADS.get();
        if (thread.isListening) {
            return null;
        }
        thread.isListening = true;
        try {
            Site site = requireNonNull(SITES.get(number));
            WatchedMethods.Call call = new WatchedMethods.Call(
                    site.className(),
                    site.method(),
                    values[0],
                    Arrays.asList(values).subList(1, values.length));
            Object result = null;
            for (WatchedMethods.Listener listener : site.watched().listeners) {
                try {
                    result = result == null ? listener.entered(call) : result;
                } catch (RuntimeException | LinkageError e) {
                    // The code under test must notice nothing.
                }
            }
            if (result == null && site.watched().extent != WatchedMethods.Extent.ENTRY) {
                thread.open.push(new OpenCall(site.watched(), call));
            }
            return result;
        } finally {
            thread.isListening = false;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    static void end(@Nullable Object result) {
        OfThread thread = THREADS.get();
        OpenCall ended = thread.isListening ? null : thread.open.poll();
        if (ended == null) {
            return;
        }
        thread.isListening = true;
        try {
            for (WatchedMethods.Listener listener : ended.watched().listeners) {
                if (result != THROWN) {
                    listener.returned(ended.call(), result);
                }
                listener.ended(ended.call());
            }
        } catch (RuntimeException | LinkageError e) {
            // The code under test must notice nothing.
        } finally {
            thread.isListening = false;
        }
    }

    static boolean isInside(WatchedMethods watched) {
        for (OpenCall open : THREADS.get().open) {
            if (open.watched().equals(watched)) {
                return true;
            }
        }
        return false;
    }
}
