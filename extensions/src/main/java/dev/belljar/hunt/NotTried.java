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

    static List<String> sentences(List<Cause> known, HuntSettings settings, TestOrders orders, BuildTool tool) {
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
        if (settings.causes().contains(HuntSettings.ORDER) && mayBeFiltered(orders, tool)) {
            sentences.add(
                    "Not tried: culprits among tests that the build has not selected. If a filter such as -Dtest or --tests"
                            + " leaves some out, hunt without it.");
        }

        return sentences;
    }

    /** Returns the same as nouns, for a hunt that asks why one test has failed. */
    static List<String> forOneTest(TestOrders orders, BuildTool tool, boolean hasRecord, boolean parallel) {
        List<String> parts = new ArrayList<>(List.of("other dates"));
        if (!hasRecord && !parallel) {
            parts.add("tests at the same time, which this build does not run");
        }
        if (!hasRecord) {
            parts.add("other orders together with variations such as a locale");
        }
        if (mayBeFiltered(orders, tool)) {
            parts.add("tests that a filter such as -Dtest or --tests leaves out"
                    + (hasRecord ? ", and that the record does not have" : ""));
        }
        return parts;
    }

    private static boolean mayBeFiltered(TestOrders orders, BuildTool tool) {
        return SelectedTest.splitIntoBatches(orders.normal()).size() == 1 || tool.namesTests();
    }
}
