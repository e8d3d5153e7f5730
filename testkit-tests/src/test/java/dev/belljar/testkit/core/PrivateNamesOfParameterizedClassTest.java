package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.platform.PrivateNames;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The part of {@link PrivateNamesTest} that JUnit 5.12 cannot load. */
class PrivateNamesOfParameterizedClassTest {

    @Test
    void theClassAndItsInvocationHaveTheirSegments() {
        List<String> segments = PrivateNamesTest.segmentsOfContainers("junit-jupiter", Parameterized.class);

        assertThat(segments.get(1))
                .isEqualTo(PrivateNames.CLASS_TEMPLATE_SEGMENT)
                .isIn(PrivateNames.CLASS_SEGMENTS);
        assertThat(segments.get(2)).isEqualTo(PrivateNames.CLASS_INVOCATION_SEGMENT);
    }

    @ParameterizedClass
    @ValueSource(ints = 1)
    record Parameterized(int number) {
        @Test
        void test() {}
    }
}
