package dev.belljar.network;

import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.ThreadAction;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.SharedThreads;
import dev.belljar.internal.text.Listing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells of a connection from a thread that may be working for another test than the one whose guard it is under. */
final class SharedConnections {

    private SharedConnections() {}

    /** The guard is the calling thread's, if it has one. */
    static void report(Destination destination, @Nullable Guard guard) {
        boolean refused = guard != null && guard.refuses(destination);
        SharedThreads.report(scope -> actionFor(Guard.OF_SCOPE.nearest(scope), destination, guard, refused));
        if (!refused) {
            warnIfNoTestAllows(destination);
        }
    }

    private static @Nullable ThreadAction actionFor(
            @Nullable Guard own, Destination destination, @Nullable Guard used, boolean refused) {
        String address = destination.toString();
        if (refused) {
            return own == used
                    ? ThreadAction.perhapsForAnother("was refused", address)
                    : new ThreadAction(
                            "was refused", address, " by a guard that is not this test's", ThreadAction.CARRY);
        }
        return own != null && own.refuses(destination)
                ? new ThreadAction("connected to", address, " past this test's guard", ThreadAction.CARRY)
                : null;
    }

    /** The thread may be left over from an earlier test, so none of the running ones can be failed for it. */
    private static void warnIfNoTestAllows(Destination destination) {
        List<RunningTest> tests = SharedThreads.candidates();
        Scope any = tests.isEmpty() ? null : Scope.heldBy(tests.get(0));
        if (any != null && tests.stream().allMatch(test -> forbids(test, destination))) {
            String attempt = "a connection to " + destination + " from " + Guard.caller();
            any.run()
                    .build()
                    .console()
                    .warnOnce(
                            attempt,
                            "@WithoutNetwork did not refuse " + attempt + ", because "
                                    + SharedThreads.caller().shownTo(null)
                                    + " may be working for any test. Running then: "
                                    + Listing.of(
                                            tests.stream()
                                                    .map(RunningTest::name)
                                                    .toList(),
                                            name -> name)
                                    + ". Wrap its executor with TestProperties.carryInto, or run these tests one at a time.");
        }
    }

    private static boolean forbids(RunningTest test, Destination destination) {
        Guard guard = Guard.OF_SCOPE.nearest(Scope.heldBy(test));
        return guard != null && guard.refuses(destination);
    }
}
