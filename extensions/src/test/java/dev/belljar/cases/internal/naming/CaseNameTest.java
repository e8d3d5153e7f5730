package dev.belljar.cases.internal.naming;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Rendering;
import dev.belljar.cases.internal.rendering.Shortening;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CaseNameTest {

    private static final String[] AWKWARD = {"a", "\\", "\"", "\0", "\n", "\ud800", "\udc00", "🧾", "\uffff", " ", "é"};

    @Test
    void longValuesShareWhatShortOnesLeave() {
        CaseName name = new CaseName();
        name.addValue("a".repeat(500));
        name.addFixed(" + ");
        name.addValue("b".repeat(500));
        name.addFixed(" = ");
        name.addValue("1234");

        assertThat(name.shortForm(40)).isEqualTo("a".repeat(12) + "... + " + "b".repeat(12) + "... = 1234");
    }

    @Test
    void aCutSplitsNoEscapeAndNoPair() {
        assertThat(Shortening.cut("ab\\u00a0cdef", 10)).isEqualTo("ab...");
        assertThat(Shortening.cut("ab🧾cdef", 6)).isEqualTo("ab...");
        assertThat(Shortening.cut("ab\\\\cdef", 6)).isEqualTo("ab...");
    }

    @Test
    void aNumberedNameCannotCollideWithOneThatLooksNumbered() {
        UniqueNames names = new UniqueNames(false);

        assertThat(List.of(names.shorten(of("a"), 1), names.shorten(of("a [3]"), 2), names.shorten(of("a"), 3)))
                .containsExactly("a", "a [3]", "a [3.2]");
    }

    @Test
    void namesAreAlwaysShortUniqueAndValidInXml() {
        Random random = new Random(3);
        UniqueNames unique = new UniqueNames(false);
        List<String> names = new ArrayList<>();
        for (int index = 1; index <= 2000; index++) {
            CaseName name = new CaseName();
            for (int values = 1 + random.nextInt(1 + index % 15); values > 0; values--) {
                String text = random.ints(random.nextInt(1 + index % 200), 0, AWKWARD.length)
                        .mapToObj(i -> AWKWARD[i])
                        .collect(Collectors.joining());
                name.addValue(random.nextBoolean() ? Rendering.of(text, Renderers.NONE) : Rendering.plain("n" + text));
            }
            names.add(unique.shorten(name, index));
        }

        assertThat(names).doesNotHaveDuplicates().allSatisfy(name -> {
            assertThat(name).isNotBlank().hasSizeLessThanOrEqualTo(120);
            assertThat(name.codePoints())
                    .allMatch(c -> (c >= 0x20 && c < 0xD800) || (c >= 0xE000 && c < 0xFFFE) || c > 0xFFFF);
        });
    }

    private static CaseName of(String text) {
        CaseName name = new CaseName();
        name.addValue(text);
        return name;
    }
}
