package dev.belljar.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScriptedRandomTest {

    @Test
    void returnsJustTheScript() {
        ScriptedRandom random = ScriptedRandom.of(3, 5, 0.25, true, 7L, 0.5f, -1.5, 2.5, 1, 2, 255, (byte) -128);
        byte[] bytes = new byte[2];

        assertThat(List.of(
                        random.nextInt(4),
                        random.nextLong(5, 6),
                        random.nextDouble(),
                        random.nextBoolean(),
                        random.nextInt(),
                        random.nextFloat(),
                        random.nextGaussian(10, 2),
                        random.nextExponential()))
                .hasToString("[3, 5, 0.25, true, 7, 0.5, -1.5, 2.5]");
        assertThat(random.ints(2, 0, 3)).containsExactly(1, 2);
        random.nextBytes(bytes);
        assertThat(bytes).containsExactly(-1, -128);
    }

    @Test
    void failsWhenTheScriptIsUsedUp() {
        ScriptedRandom random = ScriptedRandom.of(1);
        random.nextInt();

        assertThatThrownBy(random::nextBoolean)
                .isInstanceOf(AssertionError.class)
                .hasMessage("ScriptedRandom: the script [1] is used up, and the code asks for a boolean. Add a value.");
    }

    @Test
    void failsWhenTheValueIsOutOfBoundsAndKeepsIt() {
        ScriptedRandom random = ScriptedRandom.of(6);

        assertThatThrownBy(() -> random.nextInt(6))
                .hasMessage(
                        "ScriptedRandom: the code asks for a whole number from 0 to 5, but value 1 of the script [6] is 6. Change that value.");
        assertThat(random).hasToString("ScriptedRandom[0 of [6] used]");
        assertThat(random.nextInt(7)).isEqualTo(6);
    }

    @Test
    void failsWhenTheValueDoesNotFit() {
        assertThatThrownBy(() -> ScriptedRandom.of(0).nextDouble())
                .hasMessageContaining("floating-point number from 0.0 to below 1.0");
        assertThatThrownBy(() -> ScriptedRandom.of(1.0).nextDouble()).hasMessageContaining("is 1.0");
        assertThatThrownBy(() -> ScriptedRandom.of(-0.5).nextDouble()).hasMessageContaining("is -0.5");
        assertThatThrownBy(() -> ScriptedRandom.of(0.99999999999).nextFloat()).hasMessageContaining("to below 1.0");
        assertThatThrownBy(() -> ScriptedRandom.of(1L << 40).nextInt()).hasMessageContaining("to 2147483647");
        assertThatThrownBy(() -> ScriptedRandom.of(-1).nextInt(5)).hasMessageContaining("is -1");
        assertThatThrownBy(() -> ScriptedRandom.of(1).nextBoolean()).hasMessageContaining("a boolean");
    }

    @Test
    void refusesOtherTypes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ScriptedRandom.of("3"))
                .withMessageContaining("type String");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ScriptedRandom.of(1, null))
                .withMessageContaining("cannot hold null");
    }
}
