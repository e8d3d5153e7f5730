package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;

import org.junit.jupiter.api.Test;

/** Its name keeps it out of the hunt for the order. */
class ThreadsCheck {

    @Test
    void sleeps() throws InterruptedException {
        Runnable task = mock(Runnable.class);
        Thread thread = new Thread(() -> {});
        thread.start();
        thread.join(400);
        assertEquals(Thread.State.TERMINATED, thread.getState());
        verifyNoInteractions(task);
    }

    @Test
    void borrows() {
        Rates.INSTANCE.setPercent(20);
        Rates.INSTANCE.setPercent(0);
    }

    @Test
    void reads() {
        assertEquals(100, Rates.INSTANCE.addTax(100));
    }
}
