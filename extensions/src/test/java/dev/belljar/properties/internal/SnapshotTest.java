package dev.belljar.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class SnapshotTest {

    private final Properties properties = new Properties();
    private Random random;
    private Map<Object, Object> before;
    private Snapshot snapshot;

    @BeforeEach
    void takeSnapshot(RepetitionInfo seed) {
        random = new Random(seed.getCurrentRepetition() * 7919L);
        random.ints(random.nextInt(30), 0, 60).forEach(key -> properties.put("k" + key, "old"));
        before = new HashMap<>(properties);
        snapshot = new Snapshot(properties);
    }

    @RepeatedTest(200)
    void undoesAnyChanges() {
        change();
        snapshot.restore(properties);

        assertThat(properties).isEqualTo(before);
        assertThat(snapshot.asMap()).isEqualTo(before);
    }

    @RepeatedTest(200)
    void isSharedOnlyWhileNothingHasChanged() {
        assertThat(snapshot.matches(properties)).isTrue();

        change();

        assertThat(snapshot.matches(properties) && !properties.equals(before)).isFalse();
        assertThat(snapshot.sharedCopy()).isEqualTo(before);
    }

    @RepeatedTest(100)
    void sparesAKeyThatIsToStay() {
        String key = "k" + random.nextInt(60);
        String value = random.nextBoolean() ? "kept" : null;
        change();

        snapshot.with(key, value).restore(properties);

        assertThat(snapshot.sharedCopy()).isEqualTo(before);
        before.compute(key, (same, old) -> value);
        assertThat(properties).isEqualTo(before);
    }

    private void change() {
        for (int changes = random.nextInt(1 << random.nextInt(7)); changes >= 0; changes--) {
            String value = random.nextInt(4) == 0 ? null : random.nextBoolean() ? "old" : "new";
            properties.compute("k" + random.nextInt(120), (key, old) -> value);
        }
    }
}
