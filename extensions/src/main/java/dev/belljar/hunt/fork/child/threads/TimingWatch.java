package dev.belljar.hunt.fork.child.threads;

import dev.belljar.hunt.fork.child.access.Site;
import dev.belljar.hunt.fork.child.access.SiteTransformer;
import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.threads.PlannedPause;
import dev.belljar.hunt.model.threads.Point;
import java.util.List;
import java.util.Optional;
import org.junit.platform.engine.UniqueId;

/** Watches the threads of one experiment, test by test. Its methods are called on the thread that runs the tests. */
public final class TimingWatch implements AutoCloseable {

    public static final List<WatchedMethods> METHODS = JdkThreadCalls.ALL;

    private final SiteTransformer transformer;
    private final ProjectLines lines;
    private final boolean listsPoints;
    private final List<PlannedPause> pauses;
    private final List<Runnable> endsOfListening;
    private volatile TestThreads running;

    public TimingWatch(SiteTransformer transformer, boolean listsPoints, List<PlannedPause> pauses) {
        this.transformer = transformer;
        this.lines = new ProjectLines(transformer::isProjects);
        this.listsPoints = listsPoints;
        this.pauses = pauses;
        this.running = new TestThreads(lines, false, Optional.empty());
        this.endsOfListening = JdkThreadCalls.reportTo(() -> running);
        Site.listen(site -> running.passes(site));
        warmUp();
    }

    /** Books all that follows to the test, beginning with what sets it up. */
    public void prepare(UniqueId test) {
        running = new TestThreads(
                lines,
                listsPoints,
                pauses.stream().filter(pause -> pause.appliesIn(test)).findFirst());
    }

    public void testStarts() {
        running.testStarts();
    }

    public void invocationStarts() {
        running.invocationStarts();
    }

    /** Lets a paused thread go on, and returns what has been seen since {@link #prepare}. */
    public ThreadTrace end() {
        TestThreads ended = running;
        running = new TestThreads(lines, false, Optional.empty());
        return ended.end();
    }

    public Trace.BlindSpots blindSpots() {
        return transformer.blindSpots();
    }

    @Override
    public void close() {
        Site.listen(site -> {});
        endsOfListening.forEach(Runnable::run);
    }

    /** Loading this code takes tens of milliseconds, which would be a pause of its own in the first test. */
    private void warmUp() {
        Site timer = new Site(0, Site.Action.TIMER, "", false);
        PlannedPause pause = new PlannedPause(new Point(Point.Kind.TIMER, "", 2, true), 1, Optional.empty(), true);
        running = new TestThreads(new ProjectLines(TimingWatch.class.getName()::equals), true, Optional.of(pause));
        Thread thread = new Thread(
                () -> List.of(new Site(1, Site.Action.ENTRY, "", true), timer, timer)
                        .forEach(running::passes),
                "warm-up");
        thread.start();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        end();
    }
}
