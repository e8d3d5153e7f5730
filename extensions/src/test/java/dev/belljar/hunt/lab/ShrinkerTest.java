package dev.belljar.hunt.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class ShrinkerTest {

    @RepeatedTest(30)
    void findsJustTheElementsThatAreNeeded(RepetitionInfo seed) {
        Random random = new Random(seed.getCurrentRepetition());
        List<Integer> input =
                IntStream.range(0, 3 + random.nextInt(200)).boxed().toList();
        List<Integer> needed = random.ints(0, input.size())
                .distinct()
                .limit(1 + random.nextInt(3))
                .sorted()
                .boxed()
                .toList();
        AtomicInteger tries = new AtomicInteger();

        assertThat(Shrinker.shrink(input, some -> tries.incrementAndGet() > 0 && some.containsAll(needed)))
                .isEqualTo(needed);
        assertThat(tries).hasValueLessThan(needed.size() == 1 ? 17 : 120);
    }
}
