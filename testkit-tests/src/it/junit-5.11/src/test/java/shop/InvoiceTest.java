package shop;

import dev.belljar.Deterministic;
import java.time.Clock;
import org.junit.jupiter.api.Test;

class InvoiceTest {

    @Test
    @Deterministic
    void fallsDue(Clock clock) {}
}
