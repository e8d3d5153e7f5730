package dev.belljar.hunt.report;

import dev.belljar.hunt.model.Details;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.internal.text.Json;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Secrets;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One finding in words, with all that the console, the JSON file and the page say about it.
 *
 * @param insteadOf the recorded failure, if the finding is about another
 */
public record FindingReport(Finding finding, ShortNames names, String replay, Optional<String> insteadOf) {

    private static final int MOST_NAMES_SHOWN = 5;

    /** The replay of a whole suite's run would flood the console. */
    private static final int LONGEST_REPLAY_SHOWN = 2_000;

    /** The confirmed and those with the most victims first, then those that their cause ranks, and last what no build meets unless it runs a class twice. */
    static final Comparator<FindingReport> BY_HARM = Comparator.<FindingReport, Boolean>comparing(
                    FindingReport::isAboutRepeating)
            .thenComparing(report -> !report.finding.support().confirmed())
            .thenComparing(report ->
                    report.finding.evidence().details().map(Details::rank).orElse(-1L))
            .thenComparing(report -> -report.finding.victims().size())
            .thenComparing(report -> report.finding.kind())
            .thenComparing(report -> -report.finding.culprits().size());

    public FindingReport(Finding finding, ShortNames names, String replay) {
        this(finding, names, replay, Optional.empty());
    }

    boolean isAboutRepeating() {
        return finding.kind() == Finding.Kind.NOT_REPEATABLE;
    }

    String title() {
        return (insteadOf.isPresent() ? "not the recorded failure: " : "") + finding.title(names);
    }

    List<StateChange> changes() {
        return finding.evidence().changes();
    }

    /** The texts of two values are alike if they differ deep inside. */
    static String textAfter(StateChange change) {
        return change.after().text()
                + (change.after().text().equals(change.before().text()) ? ", with other contents" : "");
    }

    /** The change to a table says which part it is about. */
    static String nameOf(Leaf leaf) {
        return ShortNames.ofField(leaf.field())
                + (leaf.kind() == StateKind.TABLE ? "" : Text.escape(leaf.path().replaceFirst("\\[]$", "")));
    }

    List<Details.Row> details() {
        return finding.evidence().details().map(Details::rows).orElse(List.of());
    }

    /** Returns what is to be said of the state besides its changes. */
    List<String> stateWithoutValues() {
        Evidence evidence = finding.evidence();
        if (evidence.basis() == Evidence.Basis.NOT_SOUGHT) {
            return List.of();
        }
        if (evidence.state().isEmpty()) {
            return List.of("no state that the hunt can see");
        }
        if (evidence.basis() == Evidence.Basis.OTHER_ANSWERS) {
            return List.of("not set back, but the victim then gets other answers from the database");
        }
        String remark = evidence.basis() != Evidence.Basis.LASTING
                ? ""
                : finding.state().isEmpty() ? ", perhaps: it outlives each fork" : ", which outlives each fork";
        return Stream.concat(
                        evidence.state().stream()
                                .filter(name -> changes().stream()
                                        .noneMatch(
                                                change -> change.leaf().field().equals(name)))
                                .map(name -> ShortNames.ofField(name) + remark),
                        evidence.initialiser().filter(name -> !evidence.state().contains(name)).stream()
                                .map(name -> "set up just once, by the " + ShortNames.ofField(name)))
                .toList();
    }

    /** Says with which variations the first victim has failed, and with which it passes. */
    Optional<String> variations() {
        Variations failing = finding.example().failsWith();
        Variations passing = finding.example().passesWith();
        if (failing.standForHashCodes() && finding.support().counts().isPresent()) {
            return Optional.of(failing + ": the same hash codes always give the same result, and others another");
        }
        if (failing.isEmpty() || !details().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                passing.isEmpty()
                        ? "failed with " + failing
                        : "fails with " + failing + ", and passes with " + passing);
    }

    /** The tests that run first are no culprits where they only set the victim up for a variation. */
    String culpritsLabel() {
        return finding.kind() == Finding.Kind.VARIED
                        && !finding.isVariedPollution()
                        && !finding.example().failsWith().provoke()
                ? "set-up"
                : finding.culprits().size() == 1 ? "culprit" : "culprits";
    }

    /** Returns what has not been ruled out, the latest first, if no cause is named yet. */
    List<String> openSuspects() {
        List<String> suspects = new ArrayList<>(
                finding.kind() == Finding.Kind.UNEXPLAINED || finding.support().confirmed()
                        ? finding.support().suspects()
                        : List.of());
        Collections.reverse(suspects);
        return suspects;
    }

    /** An assertion on a secret has it in its message, which is then left out. */
    String failure() {
        Evidence evidence = finding.evidence();
        String failure = finding.example().failure();
        String message = failure.replaceFirst("^\\S*: ", "");
        boolean isMasked = changes().stream()
                .anyMatch(change -> (change.before().text() + change.after().text()).contains(Secrets.MASK));
        boolean secret = (isMasked && evidence.secrets().isEmpty())
                || ((isMasked
                                || evidence.state().stream()
                                        .map(ShortNames::ofField)
                                        .anyMatch(Secrets::isSecretName))
                        && Secrets.looksSecret(message))
                || evidence.secrets().stream()
                        .filter(value -> isMasked || value.length() >= Secrets.SHORTEST)
                        .anyMatch(value -> Secrets.occursIn(message, value));
        return secret ? failure.replaceFirst("(?s): .*", ": " + Secrets.MASK) : failure;
    }

    String fix() {
        return LikelyFix.of(finding);
    }

    public ReportedTest toFailure() {
        Rows rows = new Rows(title());
        if (!finding.culprits().isEmpty() && !isAboutRepeating()) {
            rows.add(culpritsLabel(), counted(finding.culprits()));
        }
        if (!openSuspects().isEmpty()) {
            rows.add("suspects", counted(openSuspects()));
        }
        rows.addAll(
                "through",
                Stream.concat(
                                changes().stream()
                                        .map(change -> nameOf(change.leaf()) + ": "
                                                + (change.before().text().isEmpty()
                                                        ? ""
                                                        : change.before().text() + " -> ")
                                                + textAfter(change)),
                                stateWithoutValues().stream())
                        .toList());
        finding.evidence().writtenAt().ifPresent(line -> rows.add("written", line.toString()));
        finding.evidence().readAt().ifPresent(line -> rows.add("read", line.toString()));
        details().forEach(row -> rows.add(row.label(), row.text()));
        variations().ifPresent(text -> rows.add("varied", text));
        rows.add(finding.victims().size() == 1 ? "victim" : "victims", counted(finding.victims()));
        rows.add("failure", failure());
        insteadOf.ifPresent(recorded -> rows.add("recorded", recorded));
        finding.support().counts().ifPresent(counts -> rows.add("runs", counts.toString()));
        String shown =
                replay.length() > LONGEST_REPLAY_SHOWN ? "too long to show here: see hunt.html or hunt.json" : replay;
        return ReportedTest.failed(title(), rows.add("fix", fix()).addUnbroken("replay", shown));
    }

    String toJson() {
        Evidence evidence = finding.evidence();
        return Json.object(
                "kind",
                finding.label(),
                "culprits",
                finding.culprits(),
                "victims",
                finding.victims(),
                "state",
                finding.state(),
                "replay",
                replay,
                "title",
                title(),
                "together",
                finding.together(),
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
                "written",
                evidence.writtenAt().map(Trace.SourceLine::toString).orElse(null),
                "read",
                evidence.readAt().map(Trace.SourceLine::toString).orElse(null),
                "failure",
                failure(),
                "fix",
                fix(),
                "cases",
                finding.cases().stream()
                        .map(each -> Json.nested(
                                "culprits",
                                each.culprits(),
                                "victim",
                                each.victim().name()))
                        .toList(),
                "failsWith",
                finding.example().failsWith().texts(),
                "passesWith",
                finding.example().passesWith().texts(),
                "confirmed",
                finding.support().confirmed(),
                "runs",
                finding.support().counts().orElse(null),
                "suspects",
                finding.support().suspects(),
                "initialiser",
                evidence.initialiser().map(StateKind::subjectOf).orElse(null),
                "details",
                Json.nested(details().stream()
                        .flatMap(row -> Stream.of(row.label(), row.text()))
                        .toArray()));
    }

    private String counted(List<String> tests) {
        return (tests.size() == 1 ? "" : tests.size() + ": ") + Listing.of(tests, names::ofTest, MOST_NAMES_SHOWN);
    }
}
