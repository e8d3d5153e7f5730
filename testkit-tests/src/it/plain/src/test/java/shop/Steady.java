package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.function.Supplier;

/** Reads a value many times, to give other tests the chance to disturb it. */
final class Steady {

    private Steady() {}

    static <T> void assertStays(T expected, Supplier<T> actual) {
        assertNotEquals("main", Thread.currentThread().getName(), "The run is not parallel");
        for (int i = 0; i < 10_000; i++) {
            assertEquals(expected, actual.get());
        }
    }
}
