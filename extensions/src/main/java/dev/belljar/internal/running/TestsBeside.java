package dev.belljar.internal.running;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;

/** The tests that have run at the same time as one test. {@link RunningTests} guards it. */
public final class TestsBeside {

    /** That of the failure note's row. */
    public static final String LABEL = "beside";

    /** A long test may see thousands pass by, each of which would keep its instance alive. */
    private static final int MOST_KEPT = 20;

    private final Deque<RunningTest> latest = new ArrayDeque<>(0);
    private int earlier;

    TestsBeside() {}

    void add(RunningTest test) {
        if (latest.size() == MOST_KEPT) {
            latest.removeFirst();
            earlier++;
        }
        latest.add(test);
    }

    String describe() {
        return latest.stream().map(RunningTest::name).collect(Collectors.joining(", "))
                + (earlier == 0 ? "" : " and " + earlier + " more");
    }
}
