package dev.belljar.hunt.fork.child.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.hunt.model.state.StateChange;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatchedFieldTest {

    private final Set<String> secrets = new HashSet<>();
    private final WatchedField.Tools tools = new WatchedField.Tools(
            new Shapes(type -> type.getName().startsWith("dev.belljar")), new LambdaTags(), secrets::addAll);
    private final AtomicReference<Object> slot = new AtomicReference<>();

    private record Box(Object content) {}

    private record Primitives(boolean flag, char letter, float fraction, double real) {}

    static class Checker {
        boolean strict;
        String password = "old";
        final AtomicBoolean started = new AtomicBoolean();
        final Map<String, Object> cache = Collections.synchronizedMap(new HashMap<>());
        final Set<String> names = ConcurrentHashMap.newKeySet();
        final List<Integer> history = new ArrayList<>();
        final byte[] bytes = new byte[2];
    }

    @Test
    void equalContentsGiveEqualLeavesAndOthersDiffer() {
        Supplier<List<Object>> values = () -> Arrays.asList(
                null,
                1,
                "1",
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
                new StringBuilder("xy").reverse(),
                new Primitives(false, 'a', 0, 0),
                new Primitives(true, 'a', 0, 0),
                new Primitives(false, 'b', 0, 0),
                new Primitives(false, 'a', 1, 0),
                new Primitives(false, 'a', 0, 1),
                (Runnable) () -> {},
                (Runnable) () -> {});

        for (int i = 0; i < values.get().size(); i++) {
            for (int j = 0; j < values.get().size(); j++) {
                WatchedField field = watch("A.field", values.get().get(i));
                slot.set(values.get().get(j));

                assertThat(changesOf(field).isEmpty()).as("%d to %d", i, j).isEqualTo(i == j);
            }
        }
    }

    @Test
    void anObjectChangesLeafByLeafAndSecretsAreMasked() {
        Checker checker = new Checker();
        WatchedField field = watch("A.INSTANCE", checker);

        change(checker);

        assertThat(changesOf(field))
                .containsExactlyInAnyOrder(
                        ".strict: false -> true",
                        ".password: *** -> ***",
                        ".started: false -> true",
                        ".cache[\"a\\n\"]: absent -> 1",
                        ".cache[\"token\"]: absent -> ***",
                        ".cache[***]: absent -> ***",
                        ".names[\"n\"]: absent -> \"n\"",
                        ".history: [] -> [1, 2]",
                        ".bytes: byte[2] -> byte[2]");
        assertThat(changesOf(field)).isEmpty();
        assertThat(secrets).containsExactlyInAnyOrder("old", "new", "t", "x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shop.Client.apiKey", "shop.Credentials.current", "system property db.pass"})
    void aFieldWithASecretNameShowsNoValue(String name) {
        WatchedField field = watch(name, "a");
        slot.set(List.of(1234));

        assertThat(changesOf(field)).containsExactly(": *** -> [***]");
    }

    @Test
    void aListThatNamesASecretShowsNoElement() {
        WatchedField field = watch("A.arguments", null);
        slot.set(new String[] {"--password", "hunter2"});

        assertThat(changesOf(field)).containsExactly(": null -> [***, ***]");
    }

    @Test
    void undoingPutsBackAllOfAFieldOrOnePart() {
        Checker checker = new Checker();
        WatchedField field = watch("A.INSTANCE", checker);
        change(checker);

        field.undo(".strict");
        field.undo(".history");
        assertThat(changesOf(field)).hasSize(7).noneMatch(change -> change.matches(".(strict|history).*"));

        slot.set(null);
        field.undo("");
        assertThat(slot.get()).isSameAs(checker).usingRecursiveComparison().isEqualTo(new Checker());
    }

    @Test
    void undoingOneEntryLeavesTheOthersChanged() {
        Map<String, Checker> map = new TreeMap<>(Map.of("a]", new Checker(), "removed", new Checker()));
        WatchedField field = watch("A.map", map);
        map.remove("removed");
        map.putAll(Map.of("added", new Checker(), "kept", new Checker()));
        map.get("a]").strict = true;
        map.get("a]").history.add(1);

        Stream.of("[\"removed\"]", "[\"added\"]", "[\"a]\"].strict").forEach(field::undo);

        assertThat(map).containsOnlyKeys("a]", "removed", "kept");
        assertThat(map.get("a]").strict).isFalse();
        assertThat(map.get("a]").history).containsExactly(1);
    }

    @Test
    void undoingAPartWritesIntoTheObjectThatHasReplacedTheFirst() {
        WatchedField field = watch("A.INSTANCE", new Checker());
        Checker other = new Checker();
        change(other);
        slot.set(other);

        field.undo(".strict");

        assertThat(slot.get()).isSameAs(other);
        assertThat(other.strict).isFalse();
        assertThat(other.started).isTrue();
    }

    @Test
    void aLatchAndASemaphoreAreTheirCounts() {
        CountDownLatch latch = new CountDownLatch(2);
        Semaphore semaphore = new Semaphore(3);
        WatchedField field = watch("A.field", Map.of("latch", latch, "semaphore", semaphore));
        latch.countDown();
        semaphore.drainPermits();

        assertThat(changesOf(field)).containsExactlyInAnyOrder("[\"latch\"]: 2 -> 1", "[\"semaphore\"]: 3 -> 0");
        field.undo("");
        assertThat(latch.getCount()).isEqualTo(2);
    }

    @Test
    void aProxyGoesByItsInterface() {
        WatchedField field = watch("A.task", new Box(1));
        slot.set(Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Runnable.class}, (proxy, method, arguments) -> null));

        assertThat(changesOf(field)).contains(": WatchedFieldTest$Box -> proxy of Runnable");
    }

    @Test
    void theFieldOfAnObjectThatIsGoneGoesBackToItsFirstContents() {
        WatchedField field = watch("instance field A.items", 1);
        slot.set(2);
        assertThat(changesOf(field)).containsExactly(": 1 -> 2");

        field.drop();

        assertThat(changesOf(field)).containsExactly(": 2 -> 1");
    }

    @Test
    void aCollectionThatIsPutBackIsUnchanged() {
        Map<String, Integer> map = new HashMap<>(Map.of("a", 1));
        WatchedField field = watch("A.map", map);

        IntStream.range(0, 100).forEach(number -> map.put("key" + number, number));
        map.keySet().retainAll(Set.of("a"));

        assertThat(changesOf(field)).isEmpty();
    }

    @Test
    void stopsAtItsBoundsAndAtCycles() {
        List<Object> cycle = new ArrayList<>();
        cycle.add(cycle);
        Function<Integer, Boolean> seesChangeAtDepth = depth -> {
            List<Object> end = new ArrayList<>();
            WatchedField field = watch(
                    "A.deep",
                    Stream.<Object>iterate(end, Box::new)
                            .skip(depth)
                            .findFirst()
                            .orElseThrow());
            end.add(cycle);
            return !changesOf(field).isEmpty();
        };
        List<Integer> large = new ArrayList<>(Collections.nCopies(10_000, 0));

        assertThat(List.of(seesChangeAtDepth.apply(7), seesChangeAtDepth.apply(8)))
                .containsExactly(true, false);
        WatchedField field = watch("A.large", large);
        large.set(0, 1);
        assertThat(changesOf(field)).isEmpty();
        large.add(1);
        assertThat(changesOf(field)).containsExactly(": 10000 entries -> 10001 entries");
    }

    @Test
    @SuppressWarnings("ThreadLocalUsage")
    void runsNoCodeOfTheProject() {
        ThreadLocal<String> local = ThreadLocal.withInitial(() -> fail("user code ran"));
        WatchedField field =
                watch("A.field", new Box(Map.of("local", local, "own", Collections.unmodifiableMap(new OwnMap()))));

        local.set("a");

        assertThat(changesOf(field)).containsExactly(".content[\"local\"]: not set -> \"a\"");
        local.remove();
    }

    static class OwnMap extends AbstractMap<String, String> {
        @Override
        public Set<Map.Entry<String, String>> entrySet() {
            return fail("user code ran");
        }
    }

    private static void change(Checker checker) {
        checker.strict = true;
        checker.password = "new";
        checker.started.set(true);
        checker.cache.putAll(Map.of("a\n", 1, "token", "t", "Bearer abc", "x"));
        checker.names.add("n");
        checker.history.addAll(List.of(1, 2));
        checker.bytes[1] = 7;
    }

    private WatchedField watch(String name, Object value) {
        slot.set(value);
        return new WatchedField(name, value, slot::get, slot::set, tools);
    }

    private static List<String> changesOf(WatchedField field) {
        List<StateChange> changes = new ArrayList<>();
        field.collectChanges(true, false, StateChange.Phase.TEST, changes);
        return changes.stream()
                .map(change -> change.leaf().path() + ": " + change.before().text() + " -> "
                        + change.after().text())
                .toList();
    }
}
