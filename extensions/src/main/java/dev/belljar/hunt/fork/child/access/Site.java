package dev.belljar.hunt.fork.child.access;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * All places of one kind in one method at which rewritten code reports that a thread passes.
 *
 * @param number is small, and differs from that of any other site
 */
public record Site(int number, Action action, String method, boolean isInProject) {

    public enum Action {
        ENTRY,
        /** Precedes the return of a {@code run} method. */
        END,
        /** Follows a call that may wake another thread. */
        SIGNAL,
        /** Follows a change that another thread may be polling for, or output that it may be reading. */
        WRITE,
        /** Follows a call that may have blocked. */
        WAIT,
        /** Follows a sleep, or a wait on a monitor that has a limit. */
        SLEEP,
        /** Precedes a read of the time. */
        TIMER
    }

    // Static, because rewritten code has nothing else to reach them by.
    private static final Map<String, Site> KNOWN = new HashMap<>();
    private static volatile Site[] numbered = new Site[1024];
    private static volatile Consumer<Site> listener = site -> {};

    /** The listener is called on the threads of the code under test, and must not throw. */
    public static void listen(Consumer<Site> next) {
        listener = next;
    }

    static synchronized int numberOf(Action action, String method, boolean isInProject) {
        String key = action.name().concat(method).concat(isInProject ? "" : " in a library");
        Site site = KNOWN.get(key);
        if (site == null) {
            site = new Site(KNOWN.size(), action, method, isInProject);
            Site[] all = site.number < numbered.length ? numbered : Arrays.copyOf(numbered, 2 * site.number);
            all[site.number] = site;
            numbered = all;
            KNOWN.put(key, site);
        }
        return site.number;
    }

    static void pass(int number) {
        listener.accept(numbered[number]);
    }
}
