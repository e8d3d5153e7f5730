package dev.belljar.internal.running;

import dev.belljar.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** A thread's name, and the test that started it if that is known. */
public record ThreadName(String name, @Nullable RunningTest starter) {

    /** Returns, say, {@code thread "pool-1-thread-1", started by InvoiceTest#totals,} as the subject of a sentence. */
    public String shownTo(@Nullable RunningTest reader) {
        String thread = "thread " + Text.quote(name);
        return starter == null
                ? thread
                : thread + ", started by " + (starter == reader ? "this test" : starter.name()) + ",";
    }
}
