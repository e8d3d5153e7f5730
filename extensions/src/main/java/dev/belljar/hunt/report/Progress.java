package dev.belljar.hunt.report;

import dev.belljar.hunt.settings.HuntSettings;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Prints each new thing that the hunt does, and says so again whenever a long fork has kept it silent. */
public final class Progress implements Consumer<String>, AutoCloseable {

    /** Leaves a busy machine room to stay within half a minute. */
    public static final Duration LONGEST_SILENCE = Duration.ofSeconds(25);

    private final Consumer<String> console;
    private final Supplier<Duration> elapsed;
    private final Duration longestSilence;
    private final Thread reminder = new Thread(this::remind, "belljar-hunt-progress");
    private String last = "";
    private long printedAt = System.nanoTime();
    private boolean closed;

    private Progress(Consumer<String> console, Supplier<Duration> elapsed, Duration longestSilence) {
        this.console = console;
        this.elapsed = elapsed;
        this.longestSilence = longestSilence;
    }

    public static Progress start(Consumer<String> console, Supplier<Duration> elapsed, Duration longestSilence) {
        Progress progress = new Progress(console, elapsed, longestSilence);
        progress.reminder.setDaemon(true);
        progress.reminder.start();
        return progress;
    }

    @Override
    public synchronized void accept(String text) {
        String work = text.replaceFirst("^\\[.*?] ", "");
        if (!work.equals(last)) {
            last = work;
            print(text);
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        try {
            reminder.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void remind() {
        try {
            while (!closed) {
                long left = longestSilence.toNanos() - (System.nanoTime() - printedAt);
                if (left > 0) {
                    TimeUnit.NANOSECONDS.timedWait(this, left);
                } else {
                    print("still busy: " + last);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void print(String text) {
        String start = "Hunt " + HuntSettings.minutes(elapsed.get()) + "  ";
        console.accept(start + Rows.wrap(text, start.length(), start.length()));
        printedAt = System.nanoTime();
    }
}
