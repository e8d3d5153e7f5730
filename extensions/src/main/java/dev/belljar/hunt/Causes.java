package dev.belljar.hunt;

import dev.belljar.hunt.cause.machine.MachineCause;
import dev.belljar.hunt.cause.machine.ThisMachine;
import dev.belljar.hunt.cause.order.OrderCause;
import dev.belljar.hunt.cause.overlap.OverlapCause;
import dev.belljar.hunt.cause.timing.TimingCause;
import dev.belljar.hunt.lab.Cause;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import java.util.List;

/** The one list of causes, in the order in which a hunt takes them up. */
final class Causes {

    private Causes() {}

    /** To be called before any test has run in this JVM. */
    static List<Cause> all(BuildTool tool, Settings settings) {
        return List.of(
                new OrderCause(),
                new MachineCause(ThisMachine.observe(tool)),
                new TimingCause(),
                new OverlapCause(settings.parallel()));
    }

    /** Returns what a record keeps of this JVM, as the variations that would give it to another. Every green build pays for this. */
    static List<String> factorsOfThisJvm() {
        return ThisMachine.currentTraits().texts();
    }
}
