package dev.belljar.hunt.fork.child;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.model.HashCodes;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.fork.AssertionStatus;
import dev.belljar.internal.fork.ClassDataArchive;
import dev.belljar.internal.fork.ForkLifetime;
import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.io.TreeDeletion;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;

/** The main class of a fork, which runs the {@link ForkPlan} in its folder and writes its events there. */
public final class ForkMain {

    public static final String PLAN_FILE = "plan";
    public static final String EVENTS_FILE = "events";

    private ForkMain() {}

    /** Takes the arguments that {@link JvmCommand} gives. The fork's own folder lies in the hunt's. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        AssertionStatus.adopt(arguments[1]);
        ClassDataArchive.hideInFork();
        Path huntFolder = requireNonNull(folder.getParent());
        ForkLifetime.bindToParent(() -> new TreeDeletion(huntFolder).tryOnce());
        ForkPlan plan = ForkPlan.read(folder.resolve(PLAN_FILE));
        plan.properties().forEach(System::setProperty);
        System.setProperty(HuntSettings.HUNT, "false");
        HuntSettings.NOT_FOR_FORKS.forEach(System::clearProperty);
        HashCodes.skip(plan.skippedHashes());
        // A stream, unlike a channel, survives a test that leaves its thread interrupted.
        try (OutputStream out = new FileOutputStream(folder.resolve(EVENTS_FILE).toFile())) {
            new PlanExecution(plan.inThisJvm(), ForkAgent.start(plan, folder), out).run();
        } catch (RuntimeException | Error e) {
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)
                    .println(e + (e.getCause() == null ? "" : ", caused by " + e.getCause()));
            System.exit(1);
        }
        // Tests may have left threads running.
        System.exit(0);
    }
}
