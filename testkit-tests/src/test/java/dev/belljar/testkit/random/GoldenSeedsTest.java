package dev.belljar.testkit.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.random.RandomExtension;
import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' tests depend on these seeds. If this test fails, fix the code and not the test. */
class GoldenSeedsTest {

    private static final Map<String, Long> SEEDS = new ConcurrentSkipListMap<>();

    @InEachMode
    void eachKindOfTestKeepsItsSeed(Mode mode) {
        SEEDS.clear();

        mode.run(Golden.class).assertPassed(4);

        assertThat(SEEDS)
                .hasToString("{case 1=-5955900229633666965, case 2=3707957467512125506, class=4521048704450046175,"
                        + " field=3734310209534233862, nested=-5652896135554372670, parameter=-4003465554139431849,"
                        + " static field=-1153155248287449055, test=5501664775049438157}");
    }

    @ExtendWith(RandomExtension.class)
    static class Golden {
        @WithRandom
        static SeededRandom ofClass;

        @WithRandom
        SeededRandom field;

        @BeforeAll
        static void setUp(SeededRandom random) {
            SEEDS.put("class", random.seed());
            SEEDS.put("static field", ofClass.seed());
        }

        @Test
        void plain(SeededRandom random, @WithRandom SeededRandom own) {
            SEEDS.put("test", random.seed());
            SEEDS.put("parameter", own.seed());
            SEEDS.put("field", field.seed());
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        void cases(int number, SeededRandom random) {
            SEEDS.put("case " + number, random.seed());
        }

        @Nested
        class Inner {
            @Test
            void nested(SeededRandom random) {
                SEEDS.put("nested", random.seed());
            }
        }
    }
}
