package dev.belljar.hunt.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a finding says of each kind of state. */
class StateRowsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            table item in shop         | .rows       | table item in shop: told     | roll back, as @Transactional
            table item                 | .definition | table item: told             | a database of its own
            table item                 | .sequence   | table item: told             | the key that its insert returns
            file target/export.csv     |             | file target/export.csv: told | a workspace (@WithWorkspace)
            bean field shop.Cart.items |             | bean field Cart.items: told  | @DirtiesContext
            instance field shop.A.cart |             | instance field A.cart: told  | Reset instance field A.cart in a @BeforeEach
            static mock of shop.Ids    |             | static mock of Ids: told     | Close what mockStatic returns
            shop.Files.ALL             | .byName[]   | Files.ALL.byName: told       | Restore Files.ALL
            """)
    void eachKindHasItsRowAndAFixThatAUserCanMake(String name, String path, String row, String fix) {
        StateChange change = new StateChange(
                new Leaf(name, path == null ? "" : path),
                LeafValue.UNTOLD,
                new LeafValue(1, "told"),
                StateChange.Phase.TEST);
        FindingReport report =
                reportOf(Finding.Kind.POLLUTED, Evidence.of(Evidence.Basis.CHANGE, List.of(name), List.of(change)), "");

        assertThat(report.toFailure().failure().getMessage()).contains("through   " + row + "\n");
        assertThat(report.fix()).contains(fix);
    }

    @ParameterizedTest
    @EnumSource(names = {"POLLUTED", "NEEDS_SETUP", "NOT_REPEATABLE"})
    void noFixAsksToResetALibrarysField(Finding.Kind kind) {
        Evidence evidence =
                Evidence.of(Evidence.Basis.CHANGE_IN_LIBRARY, List.of("org.h2.Engine.DATABASES"), List.of());

        assertThat(reportOf(kind, evidence, "").fix()).isNotBlank().doesNotContain("DATABASES");
    }

    @Test
    void lastingStateIsOnlyAPossibilityForATestThatNeverPasses() {
        Evidence evidence = Evidence.of(Evidence.Basis.LASTING, List.of("file target/export.csv"), List.of());

        assertThat(reportOf(Finding.Kind.CARRIED_OVER, evidence, "").stateWithoutValues())
                .containsExactly("file target/export.csv, which outlives each fork");
        FindingReport never = reportOf(Finding.Kind.ALWAYS_FAILS, evidence, "");
        assertThat(never.stateWithoutValues())
                .containsExactly("file target/export.csv, perhaps: it outlives each fork");
        assertThat(never.fix()).contains("remove it and hunt again");
        assertThat(never.toJson()).contains("\"state\": []");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expected: <3> but was: <1>                         | false
            expected: <{}> but was: <{user=ann, pw=hunter2}>   | true
            expected:<hunter[3]> but was:<hunter[2]>           | true
            expected:<[x]> but was:<[hunt]er2>                 | true
            expected:<...of-a-long-[k]> but was:<...of-a-long-[x]> | true
            """)
    void aMessageIsMaskedOnlyIfItHasASecretValue(String message, boolean isMasked) {
        StateChange shown = new StateChange(
                new Leaf("shop.Config.ALL", "[\"size\"]"),
                new LeafValue(1, "3"),
                new LeafValue(2, "1"),
                StateChange.Phase.TEST);
        Evidence evidence = new Evidence(
                Evidence.Basis.CHANGE,
                List.of("shop.Config.ALL"),
                List.of(shown),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Set.of("hunter2", "the-middle-of-a-long-key", "1"),
                Optional.empty());

        assertThat(reportOf(Finding.Kind.POLLUTED, evidence, "java.lang.AssertionError: " + message)
                        .failure())
                .isEqualTo("java.lang.AssertionError: " + (isMasked ? "***" : message));
    }

    @Test
    void aValueThatLooksSecretIsMaskedIfTheStatesNameDoesToo() {
        String failure = "java.lang.AssertionError: but was: <ghp_abcdefghijklmnopqrstuvwxyz012345>";

        assertThat(Stream.of("file api-token", "file checksum"))
                .map(name -> reportOf(
                                Finding.Kind.POLLUTED,
                                Evidence.of(Evidence.Basis.CHANGE, List.of(name), List.of()),
                                failure)
                        .failure())
                .containsExactly("java.lang.AssertionError: ***", failure);
    }

    private static FindingReport reportOf(Finding.Kind kind, Evidence evidence, String failure) {
        SelectedTest victim = new SimulatedSuite()
                .add("A", SimulatedSuite.NOTHING)
                .orders()
                .normal()
                .get(0);
        Finding.Case seen = new Finding.Case(List.of("shop.B#b"), victim, failure, List.of(victim));
        return new FindingReport(
                new Finding(kind, false, evidence, List.of(seen), Finding.Support.CONFIRMED, ""),
                new ShortNames(List.of()),
                "");
    }
}
