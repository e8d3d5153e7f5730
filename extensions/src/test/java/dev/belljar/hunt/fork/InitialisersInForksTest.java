package dev.belljar.hunt.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What real scanning forks see of the initialisers of classes. */
@Tag("forks")
@Timeout(120)
class InitialisersInForksTest {

    private static final String PREFIX = InitialisersInForksTest.class.getName() + "$";

    @TempDir
    Path temp;

    static class Shared {
        static final Map<String, String> FILLED = new HashMap<>();
        static int number;
    }

    @Test
    void anInitialiserTellsWhatItFoundAndWhatItChangedAlsoIfItThrows() throws IOException {
        List<FirstUse> uses = new RealForks(temp)
                .run(Probe.SCAN, FirstUser.class).results().get(0).trace().firstUses().stream()
                        .filter(use -> !use.initialiser().endsWith("Shared"))
                        .toList();

        assertThat(uses)
                .map(use -> use.initialiser().replace(PREFIX, ""))
                .containsExactly("initialiser of Broken", "initialiser of Config");
        assertThat(uses.get(1).read()).containsKey(Leaf.of("system property of.config"));
        assertThat(uses.get(1).read().get(Leaf.of(PREFIX + "Shared.number")).text())
                .isEqualTo("7");
        assertThat(uses.get(1)
                        .read()
                        .get(new Leaf(Leaf.ALL_PROPERTIES, "[\"of.other\"]"))
                        .text())
                .isEqualTo("\"set\"");
        assertThat(uses.get(1).written()).containsExactly(new Leaf(PREFIX + "Shared.FILLED", "[\"7\"]"));
    }

    static class Broken {
        static int field = Integer.parseInt("not " + Shared.number);
    }

    static class Config {
        static final String MODE = System.getProperty("of.config", "") + Shared.number;

        static final Map<Object, Object> COPY = new HashMap<>(System.getProperties());

        static {
            Shared.FILLED.put(MODE, "");
        }
    }

    static class FirstUser {
        @Test
        void test() {
            Shared.number = 7;
            System.setProperty("of.other", "set");
            assertThatThrownBy(() -> Broken.field++).isInstanceOf(ExceptionInInitializerError.class);
            assertThat(Config.MODE).isEqualTo(String.valueOf(Shared.number));
        }
    }
}
