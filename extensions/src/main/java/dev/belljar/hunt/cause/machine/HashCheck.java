package dev.belljar.hunt.cause.machine;

import dev.belljar.hunt.lab.Confirmation;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.HashCodes;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells a test that depends on identity hash codes from a flaky one: the same codes always give it the same result. */
final class HashCheck {

    /** With so many codes all tests run together. Only those whose results differ are looked at one by one. */
    private static final int SHARED_SAMPLES = 8;

    /** Enough for a test that passes with one order of five keys. */
    private static final int MOST_TRIES = 600;

    private static final int TRIES_AT_ONCE = 100;

    private record Sample(HashCodes hashes, TestResult result) {}

    private final Lab lab;

    HashCheck(Lab lab) {
        this.lab = lab;
    }

    List<Search.Blame> among(List<SelectedTest> tests) {
        lab.progress("other hash codes for "
                + lab.names()
                        .firstAndCount(tests.stream().map(SelectedTest::name).toList()));
        List<SelectedTest> order = lab.orders().arrange(tests);
        List<ForkRun> runs = lab.runInNewJvms(HashCodes.SAMPLES.stream()
                .limit(SHARED_SAMPLES)
                .map(Experiment.plain(order)::with)
                .toList());
        return tests.stream()
                .filter(test -> {
                    List<TestResult> results = runs.stream()
                            .flatMap(run -> run.resultsOf(test).stream())
                            .toList();
                    return results.stream().anyMatch(result -> !areAlike(result, results.get(0)));
                })
                .flatMap(test -> check(test).stream())
                .toList();
    }

    private Optional<Search.Blame> check(SelectedTest test) {
        List<Sample> samples = sample(test);
        Optional<Sample> failing =
                samples.stream().filter(each -> each.result.failed()).findFirst();
        Optional<Sample> passing =
                samples.stream().filter(each -> each.result.passed()).findFirst();
        Optional<Sample> other = passing.or(() -> failing.flatMap(first -> samples.stream()
                .filter(each -> each.result.failed() && !areAlike(each.result, first.result))
                .findFirst()));
        if (failing.isEmpty() || other.isEmpty()) {
            return Optional.empty();
        }
        Counts counts = count(failing.get(), other.get());
        return Confirmation.confirms(counts, Confirmation.FULL_ODDS)
                ? Optional.of(new Search.Blame(
                        failing.get().result,
                        Factor.OTHER_HASHES,
                        counts,
                        passing.isPresent() || passesWhenReloaded(test)))
                : Optional.empty();
    }

    /** Stops once the test has both passed and failed. */
    private List<Sample> sample(SelectedTest test) {
        List<Sample> samples = new ArrayList<>();
        for (HashCodes hashes : HashCodes.SAMPLES) {
            run(test, hashes).ifPresent(result -> samples.add(new Sample(hashes, result)));
            if (samples.stream().anyMatch(each -> each.result.passed())
                    && samples.stream().anyMatch(each -> each.result.failed())) {
                break;
            }
        }
        return samples;
    }

    /** Hash codes leave no room for chance, so any run that ends otherwise than its sample counts against them. */
    private Counts count(Sample failing, Sample other) {
        List<Boolean> arms = new ArrayList<>();
        List<Boolean> agreed = new ArrayList<>();
        return Confirmation.count(
                () -> new Counts(
                        false,
                        Collections.frequency(arms, true),
                        Collections.frequency(arms, true),
                        Collections.frequency(agreed, false),
                        Collections.frequency(arms, false)),
                Confirmation.FULL_ODDS,
                withCause -> {
                    Sample sample = withCause ? failing : other;
                    arms.add(withCause);
                    agreed.add(run(sample.result.test(), sample.hashes)
                            .filter(again -> other.result.passed()
                                    ? again.failed() == withCause
                                    : areAlike(again, sample.result))
                            .isPresent());
                });
    }

    /** Each loading of the test's classes gives it other hash codes. */
    private boolean passesWhenReloaded(SelectedTest test) {
        Experiment alone = Experiment.plain(lab.orders().blockOf(test));
        return IntStream.range(0, MOST_TRIES / TRIES_AT_ONCE)
                .anyMatch(round -> lab.runReloaded(Collections.nCopies(TRIES_AT_ONCE, lab.rehashed(alone))).stream()
                        .flatMap(run -> run.resultsOf(test).stream())
                        .anyMatch(TestResult::passed));
    }

    private Optional<TestResult> run(SelectedTest test, HashCodes hashes) {
        return lab.run(Experiment.plain(lab.orders().blockOf(test)).with(hashes)).resultsOf(test).stream()
                .findFirst();
    }

    /** Whether neither has failed, or both in the same way. */
    private static boolean areAlike(TestResult one, TestResult other) {
        return one.failed() ? other.failsLike(one.message()) : !other.failed();
    }
}
