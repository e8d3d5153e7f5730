package dev.belljar.order.machine.search;

import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.SelectedTest;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * That some factors turn a test's usual result into its opposite.
 *
 * @param change usually one factor
 */
record Hypothesis(SelectedTest test, Machine change) {

    static List<SelectedTest> testsOf(Collection<Hypothesis> hypotheses) {
        return hypotheses.stream().map(Hypothesis::test).distinct().toList();
    }

    static Map<Machine, List<SelectedTest>> testsByChange(Collection<Hypothesis> hypotheses) {
        return hypotheses.stream()
                .collect(Collectors.groupingBy(
                        Hypothesis::change,
                        LinkedHashMap::new,
                        Collectors.mapping(Hypothesis::test, Collectors.toList())));
    }
}
