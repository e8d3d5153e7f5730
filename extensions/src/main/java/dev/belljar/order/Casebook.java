package dev.belljar.order;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps what the trials have shown, and turns their failures into findings. */
final class Casebook {

    /** After this many failures in a row that only reloading caused, that way of running tests is not for this project. */
    private static final int MOST_FALSE_LEADS = 5;

    private static final int MOST_TWINS = 20;

    /** A place in a trial. The guess is what the trial was meant to test. */
    private record Sighting(Trial trial, int position, List<Subject> guess) {

        Result result() {
            return trial.results().get(position);
        }

        boolean isReal() {
            return !trial.mode().reloads();
        }
    }

    private final Runner runner;
    private final Catalogue catalogue;
    private final Suspects suspects;
    private final Consumer<String> progress;
    private final List<Sighting> leads = new ArrayList<>();
    private final Map<Subject, Sighting> passes = new HashMap<>();
    private final Map<Subject, Boolean> passesAlone = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Map<Subject, String> stopped = new LinkedHashMap<>();

    /** Suspects that do no harm to the victims of some causes, each with those causes. */
    private final Set<List<List<Subject>>> cleared = new HashSet<>();

    private int falseLeads;

    Casebook(Runner runner, Catalogue catalogue, Suspects suspects, Consumer<String> progress) {
        this.runner = runner;
        this.catalogue = catalogue;
        this.suspects = suspects;
        this.progress = progress;
    }

    List<Finding> findings() {
        return findings;
    }

    /** Returns the tests that hung or ended the JVM before they had ever passed. They are not run again. */
    Map<Subject, String> stopped() {
        return stopped;
    }

    boolean distrustsReloading() {
        return falseLeads >= MOST_FALSE_LEADS;
    }

    /** Returns the failures whose reason is not known yet. */
    List<Result> unexplained() {
        return leads.stream()
                .filter(lead -> lead.isReal() && !isExplained(lead))
                .map(Sighting::result)
                .toList();
    }

    void record(Trial trial, List<Subject> guess) {
        for (int i = 0; i < trial.results().size(); i++) {
            Sighting sighting = new Sighting(trial, i, guess);
            Result result = sighting.result();
            if (result.passed()) {
                passes.merge(result.subject(), sighting, (old, fresh) -> old.isReal() ? old : fresh);
            } else if (result.verdict() == Result.Verdict.STOPPED && !passes.containsKey(result.subject())) {
                stopped.putIfAbsent(result.subject(), result.message());
            } else if (result.failed()) {
                leads.add(sighting);
            }
        }
    }

    /** Follows the leads. Those of tests that have never passed wait for the last call, because they may yet. */
    void investigate(boolean last) {
        for (int i = 0; i < leads.size(); ) {
            Sighting lead = leads.get(i);
            boolean closed = isExplained(lead)
                    || ((last || passes.containsKey(lead.result().subject())) && follow(lead, last));
            if (closed) {
                leads.remove(i);
            } else {
                i++;
            }
        }
    }

    /** A known culprit further back in a trial does not clear the suspect that the trial was about. */
    private boolean isExplained(Sighting lead) {
        return explanations(lead)
                .anyMatch(finding -> lead.guess().isEmpty()
                        || finding.kind() != Finding.Kind.POLLUTED
                        || finding.isCausedBy(lead.guess())
                        || cleared.contains(List.of(lead.guess(), finding.causes())));
    }

    private Stream<Finding> explanations(Sighting lead) {
        Subject subject = lead.result().subject();
        return findings.stream()
                .filter(finding -> finding.victims().contains(subject)
                        && finding.explains(subject, lead.trial().before(lead.position())));
    }

    /** Returns whether the lead is done with. */
    private boolean follow(Sighting lead, boolean last) {
        Subject victim = lead.result().subject();
        if (!lead.isReal() && distrustsReloading()) {
            return true;
        }
        Optional<Finding> alike = findings.stream()
                .filter(finding -> finding.alwaysFailsLike(lead.result()))
                .findFirst();
        if (alike.isPresent() && !passes.containsKey(victim)) {
            alike.get().victims().add(victim);
            return true;
        }
        Optional<Finding> known = explanations(lead).findFirst();
        if (known.isPresent() && passesAfter(lead.guess(), victim)) {
            cleared.add(List.of(lead.guess(), known.get().causes()));
            return true;
        }
        boolean alone = passesAlone.computeIfAbsent(victim, subject -> {
            progress.accept("looking into " + subject.name());
            return passesAfter(List.of(), subject);
        });
        if (!lead.isReal()) {
            falseLeads = alone ? falseLeads + 1 : 0;
        }
        Sighting other = alone ? lead : passes.get(victim);
        if (other != null && other.isReal()) {
            add(explain(lead, other, alone));
        } else if (!alone && last) {
            add(Finding.without(
                    passesAfter(List.of(), victim) ? Finding.Kind.FLAKY : Finding.Kind.ALWAYS_FAILS,
                    lead.result(),
                    catalogue.alone(victim)));
        }
        return alone || last || isExplained(lead);
    }

    private boolean passesAfter(List<Subject> first, Subject subject) {
        return runner
                .first(
                        Stream.concat(first.stream(), catalogue.alone(subject).stream())
                                .toList(),
                        ForkPlan.Mode.PLAIN)
                .of(subject)
                .stream()
                .anyMatch(Result::passed);
    }

    @SuppressWarnings("ReferenceEquality")
    private Finding explain(Sighting lead, Sighting other, boolean alone) {
        Subject victim = lead.result().subject();
        List<List<Subject>> pieces = catalogue.pieces(other.trial().before(other.position() + 1));
        List<Subject> before = pieces.subList(0, pieces.size() - 1).stream()
                .flatMap(List::stream)
                .toList();
        List<List<Subject>> guesses =
                new ArrayList<>(List.of(before.containsAll(other.guess()) ? other.guess() : List.of()));
        findings.stream()
                .filter(finding ->
                        finding.isCausedBy(before) && !finding.causes().contains(victim))
                .forEach(finding -> guesses.add(finding.causes()));
        List<Subject> others = leads.stream()
                .filter(each -> each.trial() == lead.trial()
                        && each.result().verdict() == Result.Verdict.FAILED
                        && !isExplained(each))
                .map(each -> each.result().subject())
                .toList();
        return new Investigation(runner, catalogue, suspects, lead.result(), alone).explain(before, guesses, others);
    }

    private void add(Finding finding) {
        progress.accept("found: " + finding.title());
        boolean newVictims =
                findings.stream().noneMatch(known -> known.victims().containsAll(finding.victims()));
        findings.stream()
                .filter(known -> known.kind() == finding.kind()
                        && !known.culprits().isEmpty()
                        && Set.copyOf(known.culprits()).equals(Set.copyOf(finding.culprits())))
                .findFirst()
                .ifPresentOrElse(known -> known.victims().addAll(finding.victims()), () -> findings.add(finding));
        if (newVictims
                && finding.kind() == Finding.Kind.POLLUTED
                && finding.causes().size() == 1) {
            tryTwins(finding);
        }
    }

    /** Only one of the tests that leave the same value has been tried as a suspect. */
    private void tryTwins(Finding finding) {
        List<Subject> victims = finding.victims().stream()
                .flatMap(victim -> catalogue.alone(victim).stream())
                .distinct()
                .toList();
        suspects.twinsOf(finding.causes().get(0), finding.state()).stream()
                .filter(twin ->
                        !finding.isCausedBy(List.of(twin)) && !victims.contains(twin) && !stopped.containsKey(twin))
                .limit(MOST_TWINS)
                .map(catalogue::blockOf)
                .forEach(twin -> record(
                        runner.first(
                                Stream.concat(twin.stream(), victims.stream()).toList(), ForkPlan.Mode.PLAIN),
                        twin));
    }
}
