package dev.belljar.leaks.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Live platform threads, except those that the JDK and the test tools start for themselves. */
final class ThreadWatch implements Watch {

    private static final long GRACE = MILLISECONDS.toNanos(250);

    /** A thread that is not waiting may be about to end, on a machine that is slow to give it a core. */
    private static final long GRACE_WHILE_RUNNABLE = SECONDS.toNanos(1);

    private static final Pattern OWN_NAMES = Pattern.compile(String.join(
            "|",
            "ForkJoinPool\\.commonPool-.*",
            "CompletableFutureDelayScheduler",
            "ForkJoinPool-\\d+-delayScheduler",
            "HttpClient-\\d+-.*",
            "Keep-Alive-.*",
            "process reaper.*",
            "AWT-.*",
            "Java2D .*",
            "TimerQueue",
            "RMI .*",
            "JFR .*",
            "junit-.*",
            "surefire-.*"));
    private static final Pattern OWN_CLASSES =
            Pattern.compile("(jdk\\.internal|sun|org\\.junit\\.platform\\.engine)\\..*");

    private final ThreadOrigins origins;
    private final ThreadGroup root = rootOf(Thread.currentThread().getThreadGroup());
    private Thread[] buffer = new Thread[64];

    ThreadWatch(ThreadOrigins origins) {
        this.origins = origins;
    }

    @Override
    public String kind() {
        return "thread";
    }

    @Override
    public Map<?, ?> read() {
        int count = root.enumerate(buffer);
        while (count == buffer.length) {
            buffer = new Thread[2 * count];
            count = root.enumerate(buffer);
        }
        origins.endInterval();
        Map<Thread, String> threads = new HashMap<>();
        for (int i = 0; i < count; i++) {
            threads.put(buffer[i], "running");
        }
        Arrays.fill(buffer, 0, count, null);
        return threads;
    }

    @Override
    public String name(Object key) {
        return ((Thread) key).getName();
    }

    @Override
    public boolean isHarmless(Object key, @Nullable Object before, @Nullable Object after) {
        Thread thread = (Thread) key;
        return after == null
                || origins.isJdksOwn(thread)
                || root.equals(thread.getThreadGroup())
                || OWN_NAMES.matcher(thread.getName()).matches()
                || OWN_CLASSES.matcher(thread.getClass().getName()).matches()
                || (thread instanceof ForkJoinWorkerThread worker && isShared(worker));
    }

    /** A pool that the class has made starts its threads in whichever test uses it first. */
    @Override
    public boolean mayBelongToClass() {
        return true;
    }

    @Override
    public boolean outlastsGrace(Object key, long since) {
        Thread thread = (Thread) key;
        boolean interrupted = false;
        while (thread.isAlive() && System.nanoTime() - since < (isWaiting(thread) ? GRACE : GRACE_WHILE_RUNNABLE)) {
            try {
                thread.join(10);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return thread.isAlive();
    }

    @Override
    public Optional<Set<Node>> owners(Object key, Set<Node> candidates) {
        return origins.creatorOf((Thread) key).filter(candidates::contains).map(Set::of);
    }

    @Override
    public String fix(String name) {
        return "stop it in @AfterEach, put @AutoClose on its executor, or use TestClock.scheduler()";
    }

    private static boolean isWaiting(Thread thread) {
        Thread.State state = thread.getState();
        return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
    }

    private static boolean isShared(ForkJoinWorkerThread worker) {
        return worker.getPool().equals(ForkJoinPool.commonPool())
                || OWN_CLASSES
                        .matcher(worker.getPool().getFactory().getClass().getName())
                        .matches();
    }

    private static ThreadGroup rootOf(ThreadGroup group) {
        return group.getParent() == null ? group : rootOf(group.getParent());
    }
}
