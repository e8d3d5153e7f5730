package dev.belljar.properties.internal;

import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.scope.Scope;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Who may be behind a write on a shared thread. A test or class is plain if there has been no view in it.
 *
 * @param tests all tests that were running
 * @param plainOwners the plain tests and classes that are to see the value; none if it may be that of a test with a view
 * @param mayBePlain whether any plain test or class may have made the write
 */
record PossibleWriters(List<RunningTest> tests, List<RunningTest> plainOwners, boolean mayBePlain) {

    /** The starter is the test or class that started the thread, if that is known. */
    static PossibleWriters among(
            List<RunningTest> running, @Nullable RunningTest starter, Predicate<RunningTest> isPlain) {
        List<RunningTest> tests = running.stream().filter(RunningTest::isTest).toList();
        if (starter != null && starter.isRunning() && isPlain.test(starter)) {
            return new PossibleWriters(tests, List.of(starter), true);
        }
        List<RunningTest> plain = running.stream().filter(isPlain).toList();
        boolean onlyPlain = (starter == null || isPlain.test(starter))
                && running.stream().allMatch(test -> ScopeProperties.OF_SCOPE.nearest(Scope.heldBy(test)) == null);
        return new PossibleWriters(tests, onlyPlain ? plain : List.of(), !plain.isEmpty());
    }

    boolean anyTestRuns() {
        return tests.stream().anyMatch(RunningTest::isRunning);
    }

    /** Whether the test that made the write is sure to be running still, or may be and is plain. */
    boolean keepItInPools() {
        return anyTestRuns() && (tests.stream().allMatch(RunningTest::isRunning) || plainOwners.containsAll(tests));
    }

    boolean anyOwnerRuns() {
        return plainOwners.stream().anyMatch(RunningTest::isRunning);
    }

    boolean includePlain(@Nullable RunningTest test) {
        return test != null && plainOwners.stream().anyMatch(owner -> owner.isRunning() && test.isWithin(owner));
    }
}
