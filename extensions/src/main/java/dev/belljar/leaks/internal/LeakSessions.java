package dev.belljar.leaks.internal;

import dev.belljar.internal.launcher.CoreSessionListener;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Gives each launcher session a {@link LeakListener}. Its end is the last moment at which every tool still shows output. */
public final class LeakSessions implements LauncherSessionListener {

    private final Map<LauncherSession, LeakListener> listeners = new ConcurrentHashMap<>();

    public LeakSessions() {}

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        LeakListener listener = new LeakListener(CoreSessionListener.runOf(session));
        listeners.put(session, listener);
        session.getLauncher().registerTestExecutionListeners(listener);
    }

    @Override
    public void launcherSessionClosed(LauncherSession session) {
        LeakListener listener = listeners.remove(session);
        if (listener != null) {
            listener.report();
        }
    }
}
