package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.model.Details;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Two tests that cannot overlap, and the annotations that keep apart all tests which share their state.
 *
 * @param hold the earliest that makes the victim fail. If that is before the state's first use, the cause lies in state that no fork sees
 */
record Conflict(SelectedTest culprit, SelectedTest victim, Hold hold, Optional<Trace.SourceLine> heldAt) {

    /** Where more classes only read the state, it is less work to isolate the writers. */
    private static final int MOST_READERS = 8;

    boolean separates(SelectedTest one, SelectedTest other) {
        return isolated()
                .map(classes -> classes.contains(one.outermostClass()) || classes.contains(other.outermostClass()))
                .orElseGet(() -> hold.state().separates(one, other));
    }

    Evidence toEvidence(ShortNames names, ParallelRules rules) {
        String state = ShortNames.ofField(hold.state().name);
        List<Details.Row> rows = new ArrayList<>();
        rows.add(new Details.Row("through", isSeen() ? state : "no state that the hunt can see"));
        rows.add(new Details.Row(
                "held",
                (hold.state().ofClasses.contains(hold.test()) ? "the class of " : "")
                        + names.ofTest(hold.test().name())
                        + heldAt.map(line -> ", at " + line).orElse("")));
        isolated().ifPresentOrElse(classes -> addRow(rows, "add", "@Isolated", classes, names), () -> {
            MissingLocks locks = MissingLocks.of(hold.state(), rules);
            String key = Text.quote(locks.key());
            addRow(rows, "add", "@ResourceLock(" + key + ")", locks.writing(), names);
            addRow(
                    rows,
                    locks.writing().isEmpty() ? "add" : "and",
                    "@ResourceLock(value = " + key + ", mode = ResourceAccessMode.READ)",
                    locks.reading(),
                    names);
        });
        return Evidence.of(Evidence.Basis.NOT_SOUGHT, isSeen() ? List.of(hold.state().name) : List.of(), List.of())
                .with(new Details(
                        "when it overlaps with " + names.ofTest(culprit.name()),
                        rows,
                        isSeen() ? hold.state().name : hold.test().outermostClass(),
                        0));
    }

    private boolean isSeen() {
        return hold.change() > 0;
    }

    /** Returns the classes to isolate, if no lock will do. */
    private Optional<List<String>> isolated() {
        if (!isSeen()) {
            return Optional.of(List.of(hold.test().outermostClass()));
        }
        List<String> writing = classesOf(hold.state().writers);
        int reading = classesOf(hold.state().users).size() - writing.size();
        return hold.state().hasUnseenReaders || reading > Math.max(MOST_READERS, 2 * writing.size())
                ? Optional.of(writing)
                : Optional.empty();
    }

    private static void addRow(
            List<Details.Row> rows, String label, String annotation, List<String> places, ShortNames names) {
        if (!places.isEmpty()) {
            rows.add(new Details.Row(
                    label,
                    places.stream().map(names::ofTest).collect(Collectors.joining(", ", annotation + " to ", ""))));
        }
    }

    private static List<String> classesOf(Collection<SelectedTest> tests) {
        return tests.stream().map(SelectedTest::outermostClass).distinct().toList();
    }
}
