package dev.belljar.leaks.internal.watch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Live platform threads, except those that the JDK and the test tools start for themselves. */
final class ThreadWatch implements Watch {

    private static final long GRACE = MILLISECONDS.toNanos(250);

    /** A thread that is not waiting may be about to end, on a machine that is slow to give it a core. */
    private static final long GRACE_WHILE_RUNNABLE = SECONDS.toNanos(1);

    private static final Pattern OWN_NAMES = Pattern.compile(PrivateNames.INFRASTRUCTURE_THREADS);
    private static final Pattern OWN_CLASSES = Pattern.compile(PrivateNames.INFRASTRUCTURE_THREAD_CLASSES);

    private static final Pattern JDK_NAMES =
            Pattern.compile(PrivateNames.UNNAMED_THREADS + "|" + PrivateNames.UNNAMED_WORKERS);

    private final ThreadCreators creators = new ThreadCreators();
    private final ThreadGroup root = rootOf(Thread.currentThread().getThreadGroup());
    private Thread[] buffer = new Thread[64];

    @Override
    public Map<?, ?> read() {
        int count = root.enumerate(buffer);
        while (count == buffer.length) {
            buffer = new Thread[2 * count];
            count = root.enumerate(buffer);
        }
        creators.endInterval();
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
                || creators.mayBeJdksOwn(thread)
                || root.equals(thread.getThreadGroup())
                || OWN_NAMES.matcher(thread.getName()).matches()
                || OWN_CLASSES.matcher(thread.getClass().getName()).matches()
                || (thread instanceof ForkJoinWorkerThread worker && isShared(worker));
    }

    @Override
    public boolean isOfContext(Object key) {
        return creators.isOfContext((Thread) key);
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
    public <S extends Suspect> Optional<Set<S>> owners(Object key, Set<S> candidates) {
        return creators.creatorOf((Thread) key)
                .flatMap(creator -> candidates.stream().filter(creator::equals).findAny())
                .map(Set::of);
    }

    /** No test can stop a pool that a library keeps for the whole JVM. Such a one has daemon threads with names of its own. */
    @Override
    public String fix(Object key) {
        Thread thread = (Thread) key;
        if (thread.getName().startsWith("belljar-task-")) {
            return "end the task of newScheduler() that it runs; if the clock is from TestClock.at, call shutdownNow()";
        }
        String ignore = "add " + Text.quote("thread:" + ThreadPoolName.patternFor(thread.getName()))
                + " to belljar.leaks.ignore";
        if (thread.isDaemon() && !JDK_NAMES.matcher(thread.getName()).matches()) {
            return "if it serves the whole JVM, as a library's pool does, " + ignore
                    + "; otherwise close what started it";
        }
        return "stop it in @AfterEach, put @AutoClose on its executor, or use TestClock.scheduler()"
                + (isWorker(thread) ? "; if its pool is meant to stay, " + ignore : "");
    }

    @Override
    public ThreadPoolName poolOf(Object key) {
        Thread thread = (Thread) key;
        return ThreadPoolName.ofThread(thread.getName(), isWorker(thread));
    }

    @Override
    public void started(Suspect test) {
        creators.started(test);
    }

    @Override
    public void finished(Suspect test) {
        creators.finished(test);
    }

    @Override
    public void close() {
        creators.close();
    }

    /** Pools that are not the JDK's, such as Netty's and Kotlin's, have a class of their own for their threads. */
    private static boolean isWorker(Thread thread) {
        return thread instanceof ForkJoinWorkerThread
                || (thread.isDaemon() && !thread.getClass().getName().startsWith("java."))
                || Stream.of(thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().equals(ThreadPoolExecutor.class.getName()));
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
