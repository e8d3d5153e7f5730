package dev.belljar.jvm.internal.parent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaseNamesTest {

    /** Each case may come from another child, as after exits. */
    @ParameterizedTest
    @ValueSource(strings = {"[%d] %s", "%2$s", "%2$s (case %1$d)"})
    void anyOtherOrderIsSeenAndNoOtherValues(String pattern) {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            List<String> inParent = List.of("a", "b", "c", "d").subList(0, 1 + random.nextInt(4));
            List<String> inChild = inParent.stream()
                    .map(any -> inParent.get(random.nextInt(inParent.size())))
                    .toList();

            assertThat(showOtherOrder(pattern, inParent, inChild))
                    .as("%s and %s", inParent, inChild)
                    .isNotEqualTo(inChild.equals(inParent));
            assertThat(showOtherOrder(
                            pattern,
                            inParent,
                            inChild.stream().map(name -> name + "x").toList()))
                    .isFalse();
        }
    }

    @Test
    void addressesMakeNoDifference() {
        assertThat(CaseNames.differ("Till@1f2a Shop$$Lambda$12/0x0001@77", "Till@9 Shop$$Lambda/0x0abc@1"))
                .isFalse();
        assertThat(CaseNames.differ("Till@1f2a", "Cart@1f2a")).isTrue();
    }

    private static boolean showOtherOrder(String pattern, List<String> inParent, List<String> inChild) {
        CaseNames names = new CaseNames();
        return IntStream.rangeClosed(1, inParent.size())
                .anyMatch(number -> names.showsOtherOrder(
                        "/[class:A]/[test-template:a()]/[test-template-invocation:#" + number + "]",
                        pattern.formatted(number, inParent.get(number - 1)),
                        pattern.formatted(number, inChild.get(number - 1))));
    }
}
