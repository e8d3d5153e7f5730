package dev.belljar.order.model;

import static org.assertj.core.api.Assertions.assertThat;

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
                        "CartTest#adds fails with locale=tr-TR",
                        "CartTest#adds as seen",
                        "CartTest#adds fails as seen");
    }

    @Test
    void culpritsOfWhichEachIsEnoughAreCounted() {
        assertThat(title(Finding.Kind.POLLUTED, false, "shop.A", "shop.B"))
                .isEqualTo("A and 1 more break CartTest#adds");
        assertThat(title(Finding.Kind.NEEDS_SETUP, false, "shop.A", "shop.B"))
                .isEqualTo("CartTest#adds passes only after a test such as A");
    }

    @Test
    void withoutCulpritsTheSentenceSpeaksOfOtherTests() {
        assertThat(title(Finding.Kind.POLLUTED, false))
                .isEqualTo("CartTest#adds fails after other tests, but not alone");
        assertThat(title(Finding.Kind.NEEDS_SETUP, false)).isEqualTo("CartTest#adds passes only after other tests");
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
        return Finding.of(
                        kind,
                        together,
                        Evidence.ofState(List.of("locale=tr-TR")),
                        List.of(new Finding.Case(List.of(culprits), VICTIM, "", List.of())),
                        "as seen")
                .title(NAMES);
    }

    private static SelectedTest test(String className) {
        return new SelectedTest(UniqueId.forEngine("engine").append("class", className), className, "adds");
    }
}
