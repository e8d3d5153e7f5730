package dev.belljar.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Users' tests depend on these values. If one of these tests fails, fix the code and not the test. */
class GoldenValuesTest {

    private final SeededRandom random = SeededRandom.of(42);

    @Test
    void longsAreThePublishedOutputOfSplitMix64() {
        assertThat(SeededRandom.of(1234567).longs(3).mapToObj(Long::toUnsignedString))
                .containsExactly("6457827717110365317", "3203168211198807973", "9817491932198370423");
    }

    @Test
    void wholeNumbers() {
        assertThat(List.of(
                        random.nextInt(),
                        random.nextInt(100),
                        random.nextInt(-5, 5),
                        random.nextLong(),
                        random.nextLong(1000),
                        random.nextLong(Long.MIN_VALUE, 7)))
                .hasToString("[-1343525227, 3, -3, 6349198060258255764, 774, -5194507324077150883]");
    }

    @Test
    void fractions() {
        assertThat(DoubleStream.of(
                                random.nextDouble(),
                                random.nextDouble(8),
                                random.nextDouble(-3, 4),
                                random.nextFloat(),
                                random.nextFloat(8),
                                random.nextFloat(-3, 4),
                                random.nextGaussian(),
                                random.nextGaussian(10, 2),
                                random.nextExponential())
                        .mapToObj(Double::toHexString)
                        .toList())
                .hasToString(
                        "[0x1.7bae644c5fd6dp-1, 0x1.477f199d93378p0, -0x1.0cbf2c9e7a92ep0, 0x1.607388p-2, 0x1.378b0cp-2, 0x1.89eeaep1, 0x1.c1b680ea2bc5dp-3, 0x1.1518a247d4cdap3, 0x1.d595d53cb6c0dp-3]");
    }

    @Test
    void booleansAndBytes() {
        byte[] bytes = new byte[10];
        random.nextBytes(bytes);

        assertThat(List.of(
                        HexFormat.of().formatHex(bytes),
                        random.nextBoolean(),
                        random.nextBoolean(),
                        random.nextBoolean(),
                        random.nextBoolean()))
                .hasToString("[956eeb2f2632d7bd03f1, false, false, false, true]");
    }

    @Test
    void conveniences() {
        assertThat(List.of(
                        random.uuid(),
                        random.string(12),
                        random.pick(List.of("a", "b", "c")),
                        random.shuffled(List.of(1, 2, 3, 4, 5, 6))))
                .hasToString("[bdd73226-2feb-4e95-8a3b-f8ccec99bc40, SUyGdkVum3cy, b, [4, 3, 2, 5, 1, 6]]");
    }

    @Test
    void forks() {
        assertThat(List.of(
                        random.fork("").seed(),
                        random.fork("worker-1").seed(),
                        random.fork("ä").fork("b").seed()))
                .hasToString("[-1535609214311828265, 8664587844017236192, 1945610889360348015]");
    }
}
