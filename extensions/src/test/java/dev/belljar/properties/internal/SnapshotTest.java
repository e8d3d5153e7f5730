package dev.belljar.properties.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class SnapshotTest {

    @RepeatedTest(200)
    void undoesAnyChanges(RepetitionInfo seed) {
        Random random = new Random(seed.getCurrentRepetition() * 7919L);
        Properties properties = new Properties();
        random.ints(random.nextInt(30), 0, 60).forEach(key -> properties.put("k" + key, "old"));
        Map<Object, Object> before = new HashMap<>(properties);
        Snapshot snapshot = new Snapshot(properties);

        for (int changes = random.nextInt(1 << random.nextInt(7)); changes >= 0; changes--) {
            String value = random.nextInt(4) == 0 ? null : random.nextBoolean() ? "old" : "new";
            properties.compute("k" + random.nextInt(120), (key, old) -> value);
        }
        snapshot.restore(properties);

        assertThat(properties).isEqualTo(before);
        assertThat(snapshot.asMap()).isEqualTo(before);
    }
}
