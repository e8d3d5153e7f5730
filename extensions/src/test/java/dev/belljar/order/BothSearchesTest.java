package dev.belljar.order;

import static dev.belljar.order.machine.search.SimulatedMachines.describe;
import static dev.belljar.order.machine.search.SimulatedMachines.failsWith;
import static dev.belljar.order.search.SimulatedSuite.needs;
import static dev.belljar.order.search.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.internal.config.Settings;
import dev.belljar.order.machine.search.SimulatedMachines;
import dev.belljar.order.model.Search;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.search.OrderSearch;
import dev.belljar.order.search.SimulatedSuite;
import dev.belljar.order.settings.HuntSettings;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each hunt has a simulation of its own of the same tests. */
class BothSearchesTest {

    private final SimulatedMachines machines = new SimulatedMachines();
    private final SimulatedSuite orders = new SimulatedSuite();

    @Test
    void theHuntThatKnowsTheCauseSpeaksOfATest() {
        machines.add(
                        "Polluted",
                        jvm -> jvm.state().add("x"),
                        jvm -> !jvm.state().contains("x"))
                .add("Here", failsWith("charset=UTF-8"))
                .add("Hash", jvm -> jvm.hashes() % 2 == 0)
                .add("Both", failsWith("locale=tr-TR"));
        orders.add("Polluted", sets("x", 1), needs("x", 0))
                .add("Here", state -> false)
                .add("Hash", needs("x", 0))
                .add("Both", needs("x", 0));

        Search search = both();
        search.run();

        assertThat(describe(search.findings()))
                .containsExactlyInAnyOrder(
                        "machine-dependent [Here#t0] [charset=UTF-8]",
                        "machine-dependent [Hash#t0] [identity-hash=other]",
                        "machine-dependent [Both#t0] [locale=tr-TR]",
                        "polluted [Polluted#t1, Both#t0] [x]");
        assertThat(search.left()).isEmpty();
    }

    @Test
    void aBudgetThatEndsAmongTheMachinesLeavesTheOrdersToo() {
        machines.add("A", jvm -> true).forksAllowed = 4;
        orders.add("A", SimulatedSuite.NOTHING);
        Search search = both();

        assertThatThrownBy(search::run).isInstanceOf(SequenceRunner.OutOfTime.class);

        assertThat(search.left().get(0)).startsWith("the machine \"locale=th-TH");
        assertThat(search.left()).contains("normal order", "tests twice");
        assertThat(search.timeLeft()).contains(Duration.ofSeconds(10 + 15 * 10));
    }

    private Search both() {
        HuntSettings settings = HuntSettings.from(new Settings(key -> Optional.empty()));
        return new BothSearches(
                machines.prepare(Map.of()), new OrderSearch(orders, orders.orders(), settings, text -> {}));
    }
}
