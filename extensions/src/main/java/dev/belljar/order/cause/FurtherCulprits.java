package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Lead;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.SelectedTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the other tests that have a confirmed cause's effect through the same field. */
final class FurtherCulprits {

    /** So many tests that change other keys of the same map are tried, to see whether the key matters. */
    private static final int SAMPLE = 5;

    /** Without reloading, each test that is tried costs several JVMs. And of those that set a victim up, a few examples will do. */
    private static final int FEW = 10;

    /** So many of the tests that ran before a further victim are tried. */
    private static final int GUESSES = 4;

    private static final Duration ALLOWANCE = Duration.ofSeconds(20);
    private static final int AT_ONCE = 50;

    private final Laboratory laboratory;
    private final Failures failures;
    private final Cause cause;
    private final FieldSearch known;
    private final ShortCheck check;
    private final Set<Question> tried = new HashSet<>();
    private boolean anyKeyWillDo;
    private boolean sampled;
    private Duration spent = Duration.ZERO;

    FurtherCulprits(Laboratory laboratory, Failures failures, Cause cause, FieldSearch known) {
        this.laboratory = laboratory;
        this.failures = failures;
        this.cause = cause;
        this.known = known;
        this.check = new ShortCheck(laboratory, cause, known);
    }

    /** Tries the tests that change the same leaf before the first victim. When more is known, a further call tries the new ones. */
    void tryBeforeFirstVictim() {
        Leaf leaf = known.changes().get(0).leaf();
        Stream<SelectedTest> writers =
                leaf.path().isEmpty() ? laboratory.usage().writersOf(leaf.field()).stream() : Stream.empty();
        List<Question> ofLeaf =
                ask(Stream.concat(settersOf(laboratory.leads().in(leaf).stream()), writers), Long.MAX_VALUE);
        List<Question> ofOtherKeys = ask(
                settersOf(laboratory.leads().inRelativesOf(leaf)),
                anyKeyWillDo ? Long.MAX_VALUE : sampled ? 0 : SAMPLE);
        sampled |= !ofOtherKeys.isEmpty();
        List<Question> confirmed = tryWithinAllowance(
                Stream.concat(ofLeaf.stream(), ofOtherKeys.stream()).toList());
        if (!anyKeyWillDo && !Collections.disjoint(confirmed, ofOtherKeys)) {
            anyKeyWillDo = true;
            tryBeforeFirstVictim();
        }
    }

    /** Tries to put open failures down to this cause, all in the same forks, which is much cheaper than a search for each. */
    void tryBeforeOpenFailures() {
        if (!known.reloads() || !known.canUndo()) {
            return;
        }
        Leaf part = known.changes().get(0).leaf().withAnyKey();
        Set<SelectedTest> changers = laboratory
                .leads()
                .inRelativesOf(part)
                .flatMap(lead -> lead.setters().stream())
                .collect(Collectors.toSet());
        Set<SelectedTest> victims = new HashSet<>();
        List<Question> guesses = failures.open().stream()
                .filter(failure -> laboratory.usage().reads(failure.test(), part.field())
                        && !laboratory.history().contradictsItself(failure.test()))
                .flatMap(failure -> (cause.kind() == Finding.Kind.POLLUTED
                                ? Optional.of(failure)
                                : laboratory.history().passOf(failure.test()))
                        .stream())
                .filter(differing -> victims.add(differing.test()))
                .flatMap(differing -> new CulpritSearch(laboratory, cause.kind(), differing.test())
                        .guessesAmong(differing.testsBefore().stream()
                                .filter(changers::contains)
                                .toList())
                        .limit(GUESSES))
                .filter(tried::add)
                .toList();
        Map<Question, ForkRun> scans = check.scan(guesses);
        victims.clear();
        scans.keySet().removeIf(question -> !victims.add(question.victim()));
        check.confirm(scans, victim -> !cause.hasVictim(victim));
    }

    /** Where hundreds of tests are culprits, to name each of them would tell no more, and take the time of the search. */
    private List<Question> tryWithinAllowance(List<Question> suspects) {
        List<Question> confirmed = new ArrayList<>();
        for (int from = 0; from < suspects.size() && spent.compareTo(ALLOWANCE) < 0; from += AT_ONCE) {
            Duration before = laboratory.spent();
            Map<Question, ForkRun> scans =
                    check.scan(suspects.subList(from, Math.min(suspects.size(), from + AT_ONCE)));
            confirmed.addAll(check.confirm(scans, victim -> false));
            if (cause.kind() == Finding.Kind.POLLUTED) {
                // Those that are not explained now have another way to the victim.
                scans.values().forEach(failures::collect);
            }
            spent = spent.plus(laboratory.spent().minus(before));
        }
        return confirmed;
    }

    private Stream<SelectedTest> settersOf(Stream<Lead> leads) {
        return leads.filter(lead -> cause.kind() == Finding.Kind.NEEDS_SETUP
                        || !lead.wasMetBy(known.question().victim()))
                .flatMap(lead -> lead.setters().stream());
    }

    private List<Question> ask(Stream<SelectedTest> tests, long most) {
        boolean few = !known.reloads() || cause.kind() == Finding.Kind.NEEDS_SETUP;
        List<Question> questions = laboratory.runnable(tests.distinct().toList()).stream()
                .filter(test -> !cause.hasCulprit(test))
                .flatMap(test ->
                        Question.of(
                                cause.kind(), List.of(test), known.question().victim(), laboratory)
                                .stream())
                .distinct()
                .filter(question -> !tried.contains(question))
                .sorted(Comparator.comparingLong(question -> laboratory.usage().nanosOf(question.causes())))
                .limit(few ? Math.min(most, Math.max(0, FEW - tried.size())) : most)
                .toList();
        tried.addAll(questions);
        return questions;
    }
}
