package recipes;

import java.util.concurrent.atomic.AtomicInteger;

/** Stands for a container of Testcontainers, which would need Docker. */
class Container {

    private static final AtomicInteger STARTED = new AtomicInteger();

    private int number;

    void start() {
        number = STARTED.incrementAndGet();
    }

    String getJdbcUrl() {
        return "jdbc:h2:mem:container" + number;
    }
}
