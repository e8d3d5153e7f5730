package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.random.SeededRandom;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.LocalDate;
import java.time.Period;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.annotation.Transactional;

@Transactional
@WithClock("2024-02-29")
class OwnValuesTest extends ServiceTest {

    @Autowired
    Vouchers vouchers;

    @RepeatedTest(20)
    void hasItsOwnDateAndCode(TestClock clock, SeededRandom random, RepetitionInfo repetition) {
        clock.advance(Period.ofDays(repetition.getCurrentRepetition()));

        Voucher voucher = vouchers.issue("Ana");

        String firstOfSeed = "V-" + SeededRandom.of(random.seed()).nextInt(1_000_000_000);
        assertThat(vouchers.validFor("Ana")).containsExactly(new Voucher(firstOfSeed, LocalDate.now(clock)));
        System.out.println("issued " + voucher + " on " + Thread.currentThread().getName());
    }

    @Test
    void leavesAnAutowiredClockToSpring(@Autowired Clock bean, Clock own) {
        assertThat(bean).isEqualTo(TestClock.ofRunningTest()).isNotEqualTo(own);
    }
}
