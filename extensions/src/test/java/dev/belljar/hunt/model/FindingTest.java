package dev.belljar.hunt.model;

import static dev.belljar.hunt.SimulatedSuite.variations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

class FindingTest {

    private static final SelectedTest VICTIM = test("shop.CartTest");
    private static final ShortNames NAMES = new ShortNames(List.of(VICTIM, test("a.TwinTest"), test("b.TwinTest")));

    @Test
    void eachKindHasItsSentence() {
        assertThat(Stream.of(Finding.Kind.values()).map(kind -> title(kind, true, "shop.A", "shop.B#b")))
                .containsExactly(
                        "A and B#b together break CartTest#adds",
                        "CartTest#adds passes only after A and B#b",
                        "CartTest#adds fails when it runs twice in one JVM",
                        "CartTest#adds fails with locale=tr-TR after A and B#b",
                        "CartTest#adds fails on state that carries over from one JVM to the next",
                        "CartTest#adds as seen",
                        "CartTest#adds fails as seen",
                        "CartTest#adds failed, and the hunt has not found the cause yet");
    }

    @Test
    void culpritsOfWhichEachIsEnoughAreCounted() {
        assertThat(title(Finding.Kind.POLLUTED, false, "shop.A", "shop.B"))
                .isEqualTo("A and 1 more break CartTest#adds");
        assertThat(title(Finding.Kind.NEEDS_SETUP, false, "shop.A", "shop.B"))
                .isEqualTo("CartTest#adds passes only after a test such as A");
    }

    @Test
    void aPackageStaysWhereTwoClassesWouldLookAlikeAndTextThatIsNoClassStaysWhole() {
        assertThat(Stream.of("a.TwinTest#x", "shop.CartTest#rounds 1.5", "Version 1.2 works\n")
                        .map(NAMES::ofTest))
                .containsExactly("a.TwinTest#x", "CartTest#rounds 1.5", "Version 1.2 works\\n");
        assertThat(Stream.of("shop.Log$Holder.backend", "system property app.log.mode")
                        .map(ShortNames::ofField))
                .containsExactly("Log$Holder.backend", "system property app.log.mode");
    }

    private static String title(Finding.Kind kind, boolean together, String... culprits) {
        Finding.Case seen = new Finding.Case(List.of(culprits), VICTIM, "", List.of())
                .with(variations("locale=tr-TR"), Variations.NONE);
        return new Finding(kind, together, Evidence.NONE, List.of(seen), Finding.Support.CONFIRMED, "as seen")
                .title(NAMES);
    }

    private static SelectedTest test(String className) {
        return new SelectedTest(UniqueId.forEngine("engine").append("class", className), className, "adds");
    }
}
