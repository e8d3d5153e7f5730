package dev.belljar.cases.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"unused", "ArrayRecordComponent", "JavaUtilDate"})
class RenderingTest {

    private static String show(Object value) {
        return Rendering.of(value, Renderers.NONE);
    }

    @Test
    void lookAlikesDiffer() {
        assertThat(Stream.of(null, "null", "", " ", 1, "1", '1', '\'').map(RenderingTest::show))
                .containsExactly("null", "\"null\"", "\"\"", "\" \"", "1", "\"1\"", "'1'", "'\\''");
    }

    @Test
    void invisibleCharactersAreEscapedAndOtherScriptsAreNot() {
        assertThat(show("\0\u00a0\u202e\u200b\ud800\n")).isEqualTo("\"\\u0000\\u00a0\\u202e\\u200b\\ud800\\n\"");
        assertThat(show("счёт 請求書 🧾")).isEqualTo("\"счёт 請求書 🧾\"");
    }

    static class Entity {
        static int instances;
        private final int id = 7;
    }

    static class Order extends Entity {
        private final String item = "tea";
    }

    @Test
    void anObjectWithoutToStringShowsItsFields() {
        assertThat(show(new Order())).isEqualTo("Order(id = 7, item = \"tea\")");
    }

    record Line(String sku, int[] n) {}

    record Secret(String key) {
        @Override
        public String toString() {
            return "hidden";
        }
    }

    @Test
    void aRecordShowsItsComponentsUnlessItHasItsOwnText() {
        assertThat(show(new Line("a", new int[] {1, 2}))).isEqualTo("Line(sku = \"a\", n = [1, 2])");
        assertThat(show(new Secret("k"))).isEqualTo("hidden");
    }

    @Test
    void generatedAndOpaqueObjectsShowTheirType() {
        Supplier<String> lambda = () -> "";
        Runnable anonymous = new Runnable() {
            @Override
            public void run() {}
        };
        Object proxy = Proxy.newProxyInstance(null, new Class<?>[] {List.class}, (self, method, arguments) -> null);

        assertThat(show(Arrays.asList(lambda, anonymous, proxy, new Object(), new Random(1))))
                .isEqualTo("[<Supplier>, <Runnable>, <List>, <Object>, <Random>]");
    }

    @Test
    void wrappersShowTheirContent() {
        assertThat(show(List.of(
                        Optional.of(new byte[] {1}), Optional.empty(), new AtomicReference<>("a"), new byte[0])))
                .isEqualTo("[Optional[0x01], Optional.empty, \"a\", []]");
    }

    @Test
    void unorderedContainersAreSortedAndOrderedOnesAreNot() {
        assertThat(show(Set.of(10, 9, "b", "a"))).isEqualTo("[9, 10, \"a\", \"b\"]");
        assertThat(show(Map.of(10, "x", 9, "y"))).isEqualTo("{9 = \"y\", 10 = \"x\"}");
        assertThat(show(new LinkedHashSet<>(List.of(2, 1)))).isEqualTo("[2, 1]");
    }

    @Test
    void theTextOfASetNeverDependsOnItsIterationOrder() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            List<Object> elements = new ArrayList<>();
            for (int i = random.nextInt(300); i >= 0; i--) {
                elements.add(random.nextBoolean() ? random.nextInt(99) : Set.of(i, "x".repeat(random.nextInt(200))));
            }
            String first = show(Collections.unmodifiableCollection(elements));
            Collections.shuffle(elements, random);

            assertThat(show(Collections.unmodifiableCollection(elements))).isEqualTo(first);
        }
    }

    static class Printing {
        private final Supplier<String> text;

        Printing(Supplier<String> text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text.get();
        }
    }

    @Test
    void anEmptyTextIsShownInQuotes() {
        assertThat(List.of(Locale.ROOT, URI.create(""), Path.of(""), new Printing(() -> "")))
                .extracting(RenderingTest::show)
                .containsOnly("\"\"");
        assertThat(show(List.of(Locale.ROOT, Locale.UK))).isEqualTo("[\"\", en_GB]");
    }

    @Test
    void aUselessToStringGivesWayToTheFields() {
        List<Printing> endless = new ArrayList<>();
        endless.add(new Printing(() -> endless.get(0).toString()));

        assertThat(List.of(new Printing(() -> null), new Printing(() -> " "), endless.get(0)))
                .extracting(RenderingTest::show)
                .containsOnly("Printing(text = <Supplier>)");
    }

    @Test
    void identityHashesAreTakenOutOfOwnTextAndAddressesAreNot() {
        assertThat(show(new Printing(() -> "of [I@349c1daf and shop.Order@40844aab for ana.Bell@decade.com")))
                .isEqualTo("of [I and shop.Order for ana.Bell@decade.com");
        assertThat(show(new CompletableFuture<>())).isEqualTo("java.util.concurrent.CompletableFuture[Not completed]");
    }

    @Test
    void theMachinesDefaultsDoNotShow() {
        assertThat(show(List.of(new Date(0), TimeZone.getTimeZone("Asia/Tokyo"), Path.of("a", "b"), String.class)))
                .isEqualTo("[1970-01-01T00:00:00Z, Asia/Tokyo, a/b, String.class]");
    }

    @Test
    void floatingPointNumbersHaveTheirShortestFormOnEveryJdk() {
        assertThat(show(List.of(
                        Double.valueOf("2e23"),
                        0.1 + 0.2,
                        1.0,
                        -0.0,
                        Double.NaN,
                        1.0e10f,
                        1234567.0f,
                        Float.NEGATIVE_INFINITY)))
                .isEqualTo("[2.0E23, 0.30000000000000004, 1.0, -0.0, NaN, 1.0E10, 1234567.0, -Infinity]");
    }

    @Test
    void everyFloatingPointNumberReadsBack() {
        Random random = new Random(2);
        for (int i = 0; i < 2000; i++) {
            double wide = Double.longBitsToDouble(random.nextLong());
            float narrow = Float.intBitsToFloat(random.nextInt());

            assertThat(Double.valueOf(show(wide))).isEqualTo(Double.valueOf(wide));
            assertThat(Float.valueOf(show(narrow))).isEqualTo(Float.valueOf(narrow));
        }
    }

    @Test
    void aCycleIsMarkedAndASharedValueIsNot() {
        List<Object> shared = List.of(1);
        List<Object> cycle = new ArrayList<>(List.of(shared, shared));
        cycle.add(cycle);

        assertThat(show(cycle)).isEqualTo("[[1], [1], <cycle>]");
    }

    @Test
    void onlyTheStartOfAHugeListIsRead() {
        AtomicInteger reads = new AtomicInteger();
        List<Integer> million = new AbstractList<>() {
            @Override
            public Integer get(int index) {
                return reads.getAndIncrement();
            }

            @Override
            public int size() {
                return 1_000_000;
            }
        };

        assertThat(show(million)).startsWith("[0, 1, 2").endsWith("...");
        assertThat(reads).hasValueLessThan(Rendering.LIMIT);
    }

    @Test
    void hugeValuesGiveShortTexts() {
        Object nested = 1;
        for (int depth = 0; depth < 50; depth++) {
            nested = Collections.unmodifiableCollection(Collections.nCopies(30, nested));
        }

        assertThat(show("x".repeat(10_000_000))).hasSize(Rendering.LIMIT);
        assertThat(show(new byte[10_000_000])).hasSize(Rendering.LIMIT);
        assertThat(show(nested)).hasSizeLessThanOrEqualTo(Rendering.LIMIT);
        assertThat(show(Collections.unmodifiableCollection(Collections.nCopies(1_000_000, 1))))
                .isEqualTo("[<1000000 elements>]");
    }

    @Test
    void anEndlessIterableIsNotWalked() {
        Iterable<Integer> lambda = () -> Stream.generate(() -> 1).iterator();

        assertThat(show(lambda)).isEqualTo("<Iterable>");
        assertThat(show(Iterables.transform(lambda, each -> each))).isEqualTo("<Iterable>");
    }

    @Test
    void aCollectionThatThrowsShowsItsType() {
        List<Integer> parent = new ArrayList<>(List.of(1));
        List<Integer> stale = parent.subList(0, 1);
        parent.add(2);

        assertThat(show(List.of(0, stale))).isEqualTo("[0, <SubList>]");
    }
}
