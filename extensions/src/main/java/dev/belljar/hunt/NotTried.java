package dev.belljar.hunt;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.build.BuildTool;
import java.util.ArrayList;
import java.util.List;

/** Says what a hunt leaves out, so that nobody takes "no findings" for more than it is. */
final class NotTried {

    private NotTried() {}

    static List<String> sentences(
            List<Cause> known, HuntSettings settings, TestOrders orders, BuildTool tool, boolean parallel) {
        List<String> sentences = new ArrayList<>();
        known.stream()
                .filter(cause -> !settings.causes().contains(cause.name()))
                .forEach(cause -> sentences.add("Not tried: " + cause.subject() + ". Add " + cause.name()
                        + " to belljar.hunt, or set it to everything."));
        if (settings.causes().contains(HuntSettings.ORDER) && settings.causes().size() > 1) {
            sentences.add(
                    "Not tried: other orders together with variations such as a locale. To try such a pair, give the order to"
                            + " belljar.hunt.replay and the variations to belljar.hunt.with.");
        }
        boolean oneClass = SelectedTest.splitIntoBatches(orders.normal()).size() == 1;
        if (settings.causes().contains(HuntSettings.ORDER) && (oneClass || tool.namesTests())) {
            sentences.add(
                    "Not tried: culprits among tests that the build has not selected. If a filter such as -Dtest or --tests"
                            + " leaves some out, hunt without it.");
        }
        if (parallel) {
            sentences.add(
                    "Not tried: tests at the same time, as this build runs them. If a test fails only then, add @Isolated to"
                            + " its class to check, and look for the state that it shares with others.");
        }
        return sentences;
    }
}
