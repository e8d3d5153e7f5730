package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.annotation.Transactional;

@Transactional
class ExpiryTest extends ServiceTest {

    @Test
    @WithClock("2024-02-29")
    void aVoucherLastsThirtyDays(TestClock clock, @Autowired Vouchers vouchers) {
        Voucher voucher = vouchers.issue("Ana");

        clock.advance(Duration.ofDays(29));
        assertThat(vouchers.validFor("Ana")).containsExactly(voucher);

        clock.advance(Duration.ofDays(1));
        assertThat(vouchers.validFor("Ana")).isEmpty();
    }
}
