package dev.belljar.internal.running;

import dev.belljar.internal.text.Text;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A test or container of any engine, from its start. Only one that uses Belljar has an attachment, which is its scope. */
public final class RunningTest {

    final @Nullable String id;
    final @Nullable RunningTest parent;

    /** Guarded by {@link RunningTests}. */
    int runningChildren;

    /** Guarded in the same way, and null unless the test is running and has had company. */
    @Nullable
    TestsBeside beside;

    volatile boolean hadChild;
    volatile boolean running = true;
    private volatile @Nullable Object attachment;

    private final boolean test;
    private final Supplier<String> name;

    RunningTest(@Nullable String id, @Nullable RunningTest parent, boolean test, Supplier<String> name) {
        this.id = id;
        this.parent = parent;
        this.test = test;
        this.name = name;
    }

    /** Returns, say, {@code InvoiceTest#totals[2]}, ready to be shown. */
    public String name() {
        return Text.escape(name.get());
    }

    public @Nullable RunningTest parent() {
        return parent;
    }

    public @Nullable Object attachment() {
        return attachment;
    }

    /** The attachment is dropped when the test ends, since a thread that the test has started may refer to the test for ever. */
    public void attach(@Nullable Object attachment) {
        this.attachment = attachment;
    }

    public boolean isRunning() {
        return running;
    }

    /** Whether this is a test, and no container. */
    public boolean isTest() {
        return test;
    }

    /** Whether a test or container inside this one has started. */
    public boolean hadChild() {
        return hadChild;
    }

    /** Whether this is the given container or lies inside it. */
    public boolean isWithin(RunningTest other) {
        return this == other || (parent != null && parent.isWithin(other));
    }
}
