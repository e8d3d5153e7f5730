package dev.belljar.internal.running;

import dev.belljar.internal.config.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is running in a build's JVM. A launcher tells of all tests, but only once their instance is constructed. A scope
 * tells earlier, and also where there is no launcher. Whichever tells of the start first also tells of the end.
 */
public final class RunningTests {

    private final DefaultsHistory defaults = new DefaultsHistory();

    private final Map<String, RunningTest> byId = new HashMap<>();
    private final List<Runnable> startObservers = new CopyOnWriteArrayList<>();

    /** Replaced and never changed, so that a thread can read it inside any lock of the JDK's. */
    private volatile List<RunningTest> innermost = List.of();

    private volatile boolean needed;

    private RunningTests() {}

    public static RunningTests of(BuildRun build) {
        return build.shared(RunningTests.class, RunningTests::new);
    }

    /** Returns the tests, and the containers in which nothing runs. Only their code can be running. */
    public List<RunningTest> innermost() {
        return innermost;
    }

    /** Calls the observer before each test or container starts, until the result is run. */
    public Runnable beforeEachStart(Runnable observer) {
        startObservers.add(observer);
        return () -> startObservers.remove(observer);
    }

    /** To be called once it is known that a test uses Belljar. Until then the build pays nothing for this class. */
    public void need(Settings settings) {
        defaults.watch(settings.anyEngineParallel());
        needed = true;
    }

    public boolean isNeeded() {
        return needed;
    }

    public synchronized @Nullable RunningTest find(@Nullable String id) {
        return byId.get(id);
    }

    /** To be called on the thread that runs the test. Without an ID, {@link #find} does not find it. */
    public RunningTest start(@Nullable String id, @Nullable RunningTest parent, boolean isTest, Supplier<String> name) {
        for (Runnable observer : startObservers) {
            observer.run();
        }
        RunningTest test = new RunningTest(id, parent, isTest, name);
        synchronized (this) {
            defaults.read(innermost, false);
            if (id != null) {
                byId.put(id, test);
            }
            if (parent != null) {
                parent.runningChildren++;
                parent.hadChild = true;
            }
            replaceInnermost(parent, test);
            if (isTest && innermost.size() > 1) {
                introduce(test);
            }
        }
        ThreadOrigin.enter(test);
        return test;
    }

    public void finish(RunningTest test) {
        ThreadOrigin.leave(test);
        synchronized (this) {
            defaults.read(innermost, test.isTest() || test.hadChild);
            byId.remove(test.id);
            test.running = false;
            test.attach(null);
            test.beside = null;
            RunningTest parent = test.parent;
            if (parent != null) {
                parent.runningChildren--;
            }
            replaceInnermost(test, parent != null && parent.running && parent.runningChildren == 0 ? parent : null);
        }
    }

    /** Returns the rows that a failed test's note gains, if the default locale or zone is not the JVM's first. */
    public synchronized Map<String, String> describeDefaults(RunningTest failed, Map<String, List<String>> shown) {
        defaults.read(innermost, true);
        return defaults.describe(failed, shown);
    }

    /** Names the tests that have run beside this one, if any have. */
    public synchronized Optional<String> describeTestsBeside(RunningTest test) {
        return Optional.ofNullable(test.beside).map(TestsBeside::describe);
    }

    private void introduce(RunningTest test) {
        for (RunningTest other : innermost) {
            if (other != test && other.isTest()) {
                besideOf(test).add(other);
                besideOf(other).add(test);
            }
        }
    }

    private static TestsBeside besideOf(RunningTest test) {
        if (test.beside == null) {
            test.beside = new TestsBeside();
        }
        return test.beside;
    }

    private void replaceInnermost(@Nullable RunningTest gone, @Nullable RunningTest added) {
        if (added != null && innermost.size() == 1 && innermost.get(0) == gone) {
            innermost = List.of(added);
            return;
        }
        List<RunningTest> next = new ArrayList<>(innermost);
        next.remove(gone);
        if (added != null) {
            next.add(added);
        }
        innermost = next;
    }
}
