package dev.belljar.order.machine.search;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.machine.Hashes;
import dev.belljar.order.machine.Imitations;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds out why the suspects of a survey have failed. It runs no other tests. */
final class Investigation {

    /** How often the tests that no factor explains run on this machine, each time with other hash codes. */
    private static final int SAMPLES = 8;

    private final MachineRuns runs;
    private final Survey survey;
    private final Findings findings;
    private final FactorSearch factors;
    private final boolean variesHashes;
    private final Runnable announce;
    private final Set<SelectedTest> followers = new LinkedHashSet<>();

    /** The tests whose results the other suspects may have changed. */
    private final Set<SelectedTest> disturbed = new HashSet<>();

    Investigation(MachineRuns runs, Survey survey, Findings findings, Imitations imitations, Runnable announce) {
        this.runs = runs;
        this.survey = survey;
        this.findings = findings;
        this.factors = new FactorSearch(runs, survey, imitations.machines());
        this.variesHashes = imitations.variesHashes();
        this.announce = announce;
    }

    /** Returns the suspects that are not accounted for. */
    List<SelectedTest> open() {
        return survey.suspects().stream()
                .filter(test -> !findings.has(test) && !followers.contains(test))
                .toList();
    }

    /** Returns the tests that fail on a machine only after another has failed there. */
    List<SelectedTest> followers() {
        return followers.stream().filter(test -> !findings.has(test)).toList();
    }

    void run() {
        blameFactors(open());
        List<Results> samples = new ArrayList<>();
        List<SelectedTest> rest = open();
        for (Hashes hashes : Hashes.SAMPLES.subList(0, SAMPLES)) {
            samples.add(runs.together(rest, variesHashes ? Machine.HERE.with(hashes) : Machine.HERE));
        }
        rest.forEach(test -> explainIfUnsteady(test, samples));
        explainSteady(open());
    }

    /** Followers get a further turn without those that they follow, since they may have a fault of their own. */
    private void blameFactors(List<SelectedTest> suspects) {
        for (List<SelectedTest> tests = suspects; !tests.isEmpty(); ) {
            Results control = runs.together(tests, runs.rehashed(Machine.HERE));
            Map<Boolean, List<SelectedTest>> isUsual =
                    tests.stream().collect(Collectors.partitioningBy(test -> survey.isUsual(test, control)));
            List<Hypothesis> hypotheses = factors.find(requireNonNull(isUsual.get(true)));
            if (!runs.areOneBlock(tests)) {
                disturbed.addAll(requireNonNull(isUsual.get(false)));
                disturbed.addAll(Hypothesis.testsOf(hypotheses));
            }
            Confirmation.Verdict verdict = new Confirmation(runs, survey, factors).of(hypotheses);
            verdict.confirmed().forEach(findings::addFactor);
            announce.run();
            followers.addAll(verdict.followers());
            tests = List.copyOf(verdict.followers());
        }
    }

    private void explainIfUnsteady(SelectedTest test, List<Results> samples) {
        if (samples.stream().allMatch(each -> each.agreesWith(samples.get(0), test))) {
            return;
        }
        Optional<HashCheck.Dependence> onHashes = variesHashes ? new HashCheck(runs).of(test) : Optional.empty();
        if (onHashes.isPresent()) {
            findings.addHashes(onHashes.get());
        } else if (!samples.stream().allMatch(each -> each.failed(test))) {
            findings.addFlaky(test);
        }
        announce.run();
    }

    /** These end alike in each run on this machine, so it is other tests or rare chance that has made the difference. */
    private void explainSteady(List<SelectedTest> tests) {
        Results alone = runs.apart(tests, runs.rehashed(Machine.HERE));
        Results again = runs.apart(tests.stream().filter(alone::failed).toList(), runs.rehashed(Machine.HERE));
        for (SelectedTest test : tests) {
            if (again.failed(test) && runs.failuresOf(test) == runs.runsOf(test)) {
                findings.addFailingAlone(
                        Finding.Kind.ALWAYS_FAILS, again.of(test).orElseThrow());
            } else if (again.failed(test) && survey.passedTwiceAfterOthers(test)) {
                findings.addFailingAlone(
                        Finding.Kind.NEEDS_SETUP, again.of(test).orElseThrow());
            } else if (alone.passed(test) && survey.failedEverywhere(test)) {
                findings.addPolluted(test);
            } else {
                if (disturbed.contains(test) && survey.isUsual(test, alone)) {
                    blameFactors(List.of(test));
                }
                if (!findings.has(test)) {
                    findings.addFlaky(test);
                }
            }
        }
        announce.run();
    }
}
