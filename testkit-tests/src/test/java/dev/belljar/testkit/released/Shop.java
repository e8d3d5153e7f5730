package dev.belljar.testkit.released;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.Meeting;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

/** The user's tests that every release has run. Their names stand in the stored files, and they use only the API of 0.1.0. */
final class Shop {

    private Shop() {}

    static class Cart {
        static int percent = 20;

        @Test
        void addsTax() {
            assertEquals(20, percent);
        }
    }

    static class Tax {
        @Test
        void canBeWaived() {
            Cart.percent = 0;
        }
    }

    static class Broken {
        @Test
        void always() {
            fail("broken");
        }
    }

    static class Till {
        @Test
        @SuppressWarnings("SystemExitOutsideMain")
        void shutsDown() {
            System.exit(3);
        }
    }

    static class Header {
        @Test
        void isInCapitals() {
            assertEquals("TITLE", "title".toUpperCase(Locale.getDefault()));
        }
    }

    static class Leaks {
        @Test
        void sets() {
            System.setProperty("größe", "\"1\"");
        }

        @Test
        void leavesAThread() {
            leaveThread("mailer");
        }
    }

    static class LeavesAPool {
        @Test
        void test() {
            leaveThread("mailer-1");
            leaveThread("mailer-2");
        }
    }

    static class MoreLeaks {
        @Test
        void sets() {
            System.setProperty("shop.mode", "more");
        }
    }

    static class Overlaps {
        private static final Meeting BOTH = new Meeting(2);

        @Test
        void leaks() {
            BOTH.attend();
            Locale.setDefault(Locale.Category.FORMAT, Locale.ITALY);
            BOTH.attend();
        }

        @Test
        void standsBy() {
            BOTH.attend();
            BOTH.attend();
        }
    }

    @Deterministic
    static class Receipt {
        @Test
        void writes(Workspace files, Random random) {
            files.write("receipts/value.txt", Long.toString(random.nextLong()));
            fail("broken");
        }
    }

    private static void leaveThread(String name) {
        Thread thread = new Thread(new Semaphore(0)::acquireUninterruptibly, name);
        thread.setDaemon(true);
        thread.start();
    }
}
