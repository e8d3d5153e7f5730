package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.random.SeededRandom;
import dev.belljar.time.WithClock;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.client.TestRestTemplate;

@Isolated
class OverHttpTest extends ServiceTest {

    @Test
    @WithClock("2027-05-01")
    void datesTheVoucher(SeededRandom random, @Autowired TestRestTemplate http) {
        String customer = random.uuid().toString();

        Voucher voucher = http.postForObject("/vouchers", customer, Voucher.class);

        assertThat(voucher.issued()).isEqualTo(LocalDate.of(2027, 5, 1));
    }
}
