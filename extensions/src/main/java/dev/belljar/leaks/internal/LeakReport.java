package dev.belljar.leaks.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Gives each launcher session a {@link LeakListener}. Surefire runs several test plans in one, and gets one summary. */
public final class LeakReport implements LauncherSessionListener {

    private final Map<LauncherSession, LeakListener> listeners = new ConcurrentHashMap<>();

    public LeakReport() {}

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        LeakListener listener = new LeakListener();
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
