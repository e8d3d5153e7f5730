package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Shows that the run which is meant to have more processors has them. */
class ProcessorsTest {

    @Test
    @EnabledIfSystemProperty(named = "expected.processors", matches = "\\d+")
    void theCommonPoolHasAWorkerForAllButOne() {
        assertThat(ForkJoinPool.getCommonPoolParallelism()).isEqualTo(Integer.getInteger("expected.processors") - 1);
    }
}
