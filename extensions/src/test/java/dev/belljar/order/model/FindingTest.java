package dev.belljar.order.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

class FindingTest {

    private static final SelectedTest VICTIM = new SelectedTest(UniqueId.forEngine("engine"), "shop.CartTest", "adds");

    @Test
    void eachKindHasItsSentence() {
        assertThat(Stream.of(Finding.Kind.values())
                        .map(kind -> new Finding(
                                        kind, List.of(), List.of("A", "B"), Set.of(VICTIM), List.of(), "", List.of())
                                .title()))
                .containsExactly(
                        "A and B together break shop.CartTest#adds",
                        "shop.CartTest#adds passes only after A and B",
                        "shop.CartTest#adds fails when it runs twice in one JVM",
                        "shop.CartTest#adds is flaky: it passes and fails in one and the same order",
                        "shop.CartTest#adds fails alone and in every order");
    }
}
