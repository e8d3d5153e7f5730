package dev.belljar.order.report;

import dev.belljar.internal.text.Json;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Secrets;
import dev.belljar.internal.text.Text;
import dev.belljar.order.machine.Factor;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.Trace;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One finding in words, with all that the console, the JSON file and the page say about it. */
public record FindingReport(Finding finding, ShortNames names, String replay) {

    private static final int MOST_NAMES_SHOWN = 5;

    /** The most victims first, but last what no build meets unless it runs a class twice. */
    static final Comparator<FindingReport> BY_HARM = Comparator.<FindingReport, Boolean>comparing(
                    FindingReport::isAboutRepeating)
            .thenComparing(report -> -report.finding.victims().size())
            .thenComparing(report -> report.finding.kind())
            .thenComparing(report -> -report.finding.culprits().size());

    boolean isAboutRepeating() {
        return finding.kind() == Finding.Kind.NOT_REPEATABLE;
    }

    String title() {
        return finding.title(names);
    }

    /** Returns the most telling change of each field. */
    List<StateChange> changes() {
        Set<String> shown = new HashSet<>();
        return finding.evidence().changes().stream()
                .filter(change -> shown.add(change.leaf().field()))
                .toList();
    }

    /** The texts of two values are alike if they differ deep inside. */
    static String textAfter(StateChange change) {
        return change.after().text()
                + (change.after().text().equals(change.before().text()) ? ", with other contents" : "");
    }

    static String nameOf(Leaf leaf) {
        return ShortNames.ofField(leaf.field()) + Text.escape(leaf.path());
    }

    static String textOf(Trace.SourceLine line) {
        return line.frame() + (line.caller().isEmpty() ? "" : ", from " + line.caller());
    }

    /** Returns what can be said of the state where no change to it is known. */
    Optional<String> stateWithoutValues() {
        List<String> state = finding.evidence().state();
        return finding.culprits().isEmpty() || !changes().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        state.isEmpty() ? "no field that the hunt can see" : Listing.of(state, ShortNames::ofField));
    }

    /** Says with which factors the first victim has failed, and with which it passes. */
    Optional<String> machines() {
        Finding.Machines machines = finding.example().machines();
        if (machines.failing().factors().isEmpty()) {
            return Optional.empty();
        }
        String failing = machines.failing().describe();
        if (machines.failing().factors().contains(Factor.OTHER_HASHES)) {
            return Optional.of(failing + ": the same hash codes always give the same result, and others another");
        }
        return Optional.of(
                machines.passing().factors().isEmpty()
                        ? "first failed with " + failing + ", and never on this machine"
                        : "fails with " + failing + ", and passes with "
                                + machines.passing().describe());
    }

    /** An assertion on a secret has it in its message, which is then left out. */
    String failure() {
        Evidence evidence = finding.evidence();
        String failure = finding.example().failure();
        boolean secret = evidence.state().stream()
                        .anyMatch(field ->
                                Secrets.isSecretName(ShortNames.ofField(field).replace(' ', '.')))
                || evidence.changes().stream()
                        .anyMatch(change ->
                                (change.before().text() + change.after().text()).contains(Secrets.MASK));
        return secret ? failure.replaceFirst("(?s): .*", ": " + Secrets.MASK) : failure;
    }

    String fix() {
        return LikelyFix.of(finding);
    }

    ReportedTest toFailure() {
        Rows rows = new Rows(title());
        if (!finding.culprits().isEmpty() && !isAboutRepeating()) {
            rows.add(finding.culprits().size() == 1 ? "culprit" : "culprits", counted(finding.culprits()));
        }
        String label = "through";
        for (StateChange change : changes()) {
            rows.add(label, nameOf(change.leaf()) + ": " + change.before().text() + " -> " + textAfter(change));
            label = "";
        }
        stateWithoutValues().ifPresent(text -> rows.add("through", text));
        finding.evidence().writtenAt().ifPresent(line -> rows.add("written", textOf(line)));
        finding.evidence().readAt().ifPresent(line -> rows.add("read", textOf(line)));
        machines().ifPresent(text -> rows.add("machine", text));
        rows.add(finding.victims().size() == 1 ? "victim" : "victims", counted(finding.victims()));
        return ReportedTest.failed(
                title(), rows.add("failure", failure()).add("fix", fix()).addUnbroken("replay", replay));
    }

    String toJson() {
        Evidence evidence = finding.evidence();
        return Json.object(
                "kind", finding.kind(),
                "culprits", finding.culprits(),
                "victims", finding.victims(),
                "state", evidence.state(),
                "replay", replay,
                "title", title(),
                "together", finding.together(),
                "changes",
                        changes().stream()
                                .map(change -> Json.nested(
                                        "name",
                                        change.leaf(),
                                        "before",
                                        change.before().text(),
                                        "after",
                                        change.after().text()))
                                .toList(),
                "written", evidence.writtenAt().map(FindingReport::textOf).orElse(null),
                "read", evidence.readAt().map(FindingReport::textOf).orElse(null),
                "failure", failure(),
                "fix", fix(),
                "cases",
                        finding.cases().stream()
                                .map(each -> Json.nested(
                                        "culprits",
                                        each.culprits(),
                                        "victim",
                                        each.victim().name()))
                                .toList(),
                "failsWith", finding.example().machines().failing().names(),
                "passesWith", finding.example().machines().passing().names());
    }

    private String counted(List<String> tests) {
        String shown = tests.stream().limit(MOST_NAMES_SHOWN).map(names::ofTest).collect(Collectors.joining(", "));
        int more = tests.size() - MOST_NAMES_SHOWN;
        return tests.size() == 1 ? shown : tests.size() + ": " + shown + (more > 0 ? " and " + more + " more" : "");
    }
}
