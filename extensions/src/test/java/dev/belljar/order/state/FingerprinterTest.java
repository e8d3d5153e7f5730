package dev.belljar.order.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.order.model.Fingerprint;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FingerprinterTest {

    private final Fingerprinter fingerprinter = new Fingerprinter(new UnsafeFieldReader());

    private record Box(Object content) {}

    private record Primitives(boolean flag, char letter, float fraction, double real) {}

    @Test
    void equalContentsGiveEqualFingerprintsAndOthersDiffer() {
        Supplier<List<Object>> values = () -> Arrays.asList(
                null,
                1,
                2L,
                "a",
                new BigDecimal("1.5"),
                String.class,
                Integer.class,
                new int[] {1},
                new int[] {2},
                new Box("a"),
                new Box("b"),
                new AtomicReference<>(new Box(1)),
                new ArrayList<>(List.of(1, 2)),
                new ArrayList<>(List.of(2, 1)),
                new ConcurrentHashMap<>(Map.of("k", 1)),
                new ConcurrentHashMap<>(Map.of("k", 2)),
                DayOfWeek.MONDAY,
                DayOfWeek.FRIDAY,
                new Primitives(false, 'a', 0, 0),
                new Primitives(true, 'a', 0, 0),
                new Primitives(false, 'b', 0, 0),
                new Primitives(false, 'a', 1, 0),
                new Primitives(false, 'a', 0, 1));

        assertThat(values.get().stream().map(fingerprinter::fingerprint).toList())
                .doesNotHaveDuplicates()
                .isEqualTo(values.get().stream().map(fingerprinter::fingerprint).toList());
    }

    @Test
    void aCollectionThatIsPutBackIsUnchanged() {
        Map<String, Integer> map = new HashMap<>(Map.of("a", 1));
        Fingerprint before = fingerprinter.fingerprint(map);

        map.put("b", 2);
        assertThat(map.keySet()).hasSize(2);
        assertThat(fingerprinter.fingerprint(map).size()).isGreaterThan(before.size());
        map.remove("b");

        assertThat(fingerprinter.fingerprint(map)).isEqualTo(before);
    }

    @Test
    void aCountersSizeGrowsWithIt() {
        assertThat(fingerprinter.fingerprint(new AtomicLong(5)).size())
                .isGreaterThan(fingerprinter.fingerprint(new AtomicLong(4)).size());
        assertThat(fingerprinter.fingerprint(5L).size())
                .isGreaterThan(fingerprinter.fingerprint(4L).size());
    }

    @Test
    void stopsAtItsBoundsAndAtCycles() {
        List<Object> cycle = new ArrayList<>();
        cycle.add(cycle);
        Function<Integer, Function<Object, Fingerprint>> nested = depth -> content -> fingerprinter.fingerprint(
                Stream.iterate(content, Box::new).skip(depth).findFirst().orElseThrow());
        Function<Object, Fingerprint> atTheEnd = last -> fingerprinter.fingerprint(
                Stream.concat(Stream.generate(() -> "a").limit(10_000), Stream.of(last))
                        .toArray());

        assertThat(fingerprinter.fingerprint(cycle)).isNotEqualTo(fingerprinter.fingerprint(new ArrayList<>()));
        assertThat(nested.apply(6).apply("a")).isNotEqualTo(nested.apply(6).apply("b"));
        assertThat(nested.apply(7).apply("a")).isEqualTo(nested.apply(7).apply("b"));
        assertThat(atTheEnd.apply("b")).isEqualTo(atTheEnd.apply("c"));
    }

    @Test
    @SuppressWarnings("ThreadLocalUsage")
    void readsAThreadLocalWithoutCreatingItsValue() {
        ThreadLocal<String> local = ThreadLocal.withInitial(() -> fail("user code ran"));
        Fingerprint unset = fingerprinter.fingerprint(local);

        local.set("a");
        assertThat(fingerprinter.fingerprint(local)).isNotEqualTo(unset);
        local.remove();
        assertThat(fingerprinter.fingerprint(local)).isEqualTo(unset);
    }
}
