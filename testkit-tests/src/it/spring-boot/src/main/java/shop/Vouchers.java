package shop;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Vouchers {

    /** Drawn while the context starts, which must change no test's values. */
    final long instance;

    private final Clock clock;
    private final Random random;
    private final JdbcClient database;

    Vouchers(Clock clock, Random random, JdbcClient database) {
        this.clock = clock;
        this.random = random;
        this.database = database;
        this.instance = random.nextLong();
    }

    @PostMapping("/vouchers")
    Voucher issue(@RequestBody String customer) {
        var voucher = new Voucher("V-" + random.nextInt(1_000_000_000), LocalDate.now(clock));
        database.sql("insert into vouchers values (?, ?, ?)")
                .params(voucher.code(), customer, voucher.issued())
                .update();
        return voucher;
    }

    List<Voucher> validFor(String customer) {
        return database.sql("select code, issued from vouchers where customer = ? and issued > ?")
                .params(customer, LocalDate.now(clock).minusDays(30))
                .query(Voucher.class)
                .list();
    }
}
