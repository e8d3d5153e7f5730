package dev.belljar.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeededRandomTest {

    private final SeededRandom random = SeededRandom.of(7);

    @Test
    void inheritsNoDrawFromTheJdk() {
        // Later JDKs add equiDoubles, which cannot be overridden in code for Java 17.
        assertThat(Arrays.stream(SeededRandom.class.getMethods())
                        .filter(method -> method.getName().matches("next.*|ints|longs|doubles")))
                .hasSizeGreaterThan(25)
                .allMatch(method -> method.getDeclaringClass().getPackageName().equals("dev.belljar.random"));
    }

    @Test
    void staysWithinAnyBounds() {
        Random bounds = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            long[] whole = bounds.longs(2)
                    .map(each -> each >> bounds.nextInt(64))
                    .sorted()
                    .toArray();
            if (whole[0] < whole[1]) {
                assertThat(random.nextLong(whole[0], whole[1])).isBetween(whole[0], whole[1] - 1);
            }
            double[] real = bounds.longs(2)
                    .mapToDouble(Double::longBitsToDouble)
                    .sorted()
                    .toArray();
            if (Double.isFinite(real[0]) && Double.isFinite(real[1])) {
                assertThat(random.nextDouble(real[0], real[1]))
                        .isGreaterThanOrEqualTo(real[0])
                        .isLessThan(real[1]);
                assertThat(random.nextDouble(real[0], Math.nextUp(real[0]))).isEqualTo(real[0]);
            }
            float origin = bounds.nextFloat();
            assertThat(random.nextFloat(origin, Math.nextUp(origin))).isEqualTo(origin);
        }
    }

    @Test
    void givesEveryOrderAboutEquallyOften() {
        Map<List<Integer>, Long> counts = Stream.generate(() -> random.<Integer>shuffled(List.of(1, 2, 3)))
                .limit(60_000)
                .collect(Collectors.groupingBy(order -> order, Collectors.counting()));

        assertThat(counts.values())
                .hasSize(6)
                .allSatisfy(count -> assertThat(count).isBetween(9_600L, 10_400L));
    }

    @Test
    void gaussianAndExponentialValuesHaveTheirMoments() {
        double[] gaussian = DoubleStream.generate(() -> random.nextGaussian(10, 2))
                .limit(50_000)
                .toArray();

        assertThat(DoubleStream.of(gaussian).average().orElseThrow()).isCloseTo(10, within(0.05));
        assertThat(DoubleStream.of(gaussian)
                        .map(x -> (x - 10) * (x - 10))
                        .average()
                        .orElseThrow())
                .isCloseTo(4, within(0.1));
        assertThat(DoubleStream.generate(random::nextExponential)
                        .limit(50_000)
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.02));
    }

    @Test
    void streamsGiveWhatSingleDrawsGive() {
        SeededRandom twin = SeededRandom.of(7);

        assertThat(random.ints().limit(1)).containsExactly(twin.nextInt());
        assertThat(random.ints(3, 90).limit(2)).containsExactly(twin.nextInt(3, 90), twin.nextInt(3, 90));
        assertThat(random.longs().limit(1)).containsExactly(twin.nextLong());
        assertThat(random.longs(3, 90).limit(1)).containsExactly(twin.nextLong(3, 90));
        assertThat(random.doubles().limit(1)).containsExactly(twin.nextDouble());
        assertThat(random.doubles(3, 90).limit(1)).containsExactly(twin.nextDouble(3, 90));
        assertThat(random.ints(0)).isEmpty();
    }

    @Test
    void refusesTheArgumentsThatRandomRefuses() {
        List<Consumer<Random>> calls = List.of(
                r -> r.nextInt(0),
                r -> r.nextInt(2, 2),
                r -> r.nextLong(-1),
                r -> r.nextLong(3, 2),
                r -> r.nextDouble(0),
                r -> r.nextDouble(Double.NaN, 1),
                r -> r.nextDouble(Double.POSITIVE_INFINITY),
                r -> r.nextFloat(2, 1),
                r -> r.nextGaussian(0, -1),
                r -> assertThat(r.ints(-1)).isNotNull(),
                r -> r.ints(2, 2).close(),
                r -> r.longs(2, 2).close(),
                r -> r.doubles(2, 2).close());
        for (Consumer<Random> call : calls) {
            assertThatIllegalArgumentException().isThrownBy(() -> call.accept(new Random(1)));
            assertThatIllegalArgumentException().isThrownBy(() -> call.accept(random));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> random.pick(List.of()))
                .withMessageContaining("empty list");
        assertThatIllegalArgumentException().isThrownBy(() -> random.string(-1)).withMessageContaining("-1");
    }

    @Test
    void aForkIsTheSameWhateverItsParentHasDrawn() {
        long before = random.fork("a").nextLong();
        long first = random.nextLong();

        assertThat(random.fork("a").nextLong()).isEqualTo(before);
        assertThat(first).isEqualTo(SeededRandom.of(7).nextLong());
    }

    @Test
    void similarSeedsAndLabelsGiveDifferentForks() {
        Set<Long> seeds = new HashSet<>();
        for (int seed = 0; seed < 100; seed++) {
            for (int label = 0; label < 200; label++) {
                seeds.add(SeededRandom.of(seed).fork(String.valueOf(label)).seed());
            }
        }

        assertThat(seeds).hasSize(20_000);
    }

    @Test
    void threadsThatShareAGeneratorDrawEachValueOnce() {
        assertThat(LongStream.range(0, 50_000)
                        .parallel()
                        .map(each -> random.nextLong())
                        .sorted()
                        .toArray())
                .isEqualTo(SeededRandom.of(7).longs(50_000).sorted().toArray());
    }

    @Test
    void uuidsAreOfVersionFour() {
        assertThat(Stream.generate(random::uuid).limit(200)).allMatch(id -> id.version() == 4 && id.variant() == 2);
    }

    @Test
    void setSeedStartsThatSeedsStream() {
        random.setSeed(9);

        assertThat(random.seed()).isEqualTo(9);
        assertThat(random.nextLong()).isEqualTo(SeededRandom.of(9).nextLong());
        assertThat(random).hasToString("SeededRandom[seed=9]");
    }

    @Test
    void aSerialisedCopyGoesOnFromTheSamePlace() throws Exception {
        random.nextLong();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(random);

        Random copy = (Random) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        assertThat(copy.nextLong()).isEqualTo(random.nextLong());
    }
}
