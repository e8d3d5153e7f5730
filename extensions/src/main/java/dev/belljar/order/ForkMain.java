package dev.belljar.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.belljar.internal.io.TreeDeletion;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherFactory;

/** The main class of a fork, and the agent through which a scanning fork lists its classes. */
public final class ForkMain {

    static final String PLAN = "plan";
    static final String JOURNAL = "journal";

    private static @Nullable Instrumentation instrumentation;

    private ForkMain() {}

    public static void premain(@Nullable String options, Instrumentation given) {
        given.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of(RawMemory.PACKAGE, Set.of(RawMemory.class.getModule())),
                Map.of(),
                Set.of(),
                Map.of());
        instrumentation = given;
    }

    /** Takes the fork's own folder, which lies in the hunt's. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        dieWithTheHunt(requireNonNull(folder.getParent()));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Processes.killDescendants(ProcessHandle.current())));
        ForkPlan plan = ForkPlan.read(folder.resolve(PLAN));
        plan.properties().forEach(System::setProperty);
        System.setProperty(HuntSettings.HUNT, "false");
        StaticState state =
                instrumentation == null ? null : new StaticState(instrumentation::getAllLoadedClasses, plan);
        // A stream, unlike a channel, survives a test that leaves its thread interrupted.
        try (OutputStream out = new FileOutputStream(folder.resolve(JOURNAL).toFile())) {
            run(plan, state, out);
        } catch (RuntimeException | Error e) {
            new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)
                    .println(e + (e.getCause() == null ? "" : ", caused by " + e.getCause()));
            System.exit(1);
        }
        // Tests may have left threads running.
        System.exit(0);
    }

    static void run(ForkPlan plan, @Nullable StaticState state, OutputStream out) throws IOException {
        SequenceEngine engine = new SequenceEngine(plan.settings());
        Journal journal = new Journal(out, plan.batches(), state);
        try (LauncherSession session = LauncherFactory.openSession(LauncherConfig.builder()
                .enableTestEngineAutoRegistration(false)
                .addTestEngines(engine)
                .build())) {
            for (SortedMap<Integer, List<UniqueId>> batches : plan.executions()) {
                Runnable run = () -> engine.run(batches, session.getLauncher(), journal);
                if (plan.mode().reloads()) {
                    ReloadingClassLoader.around(run, plan.ownPaths());
                } else {
                    run.run();
                }
            }
            journal.end();
        }
    }

    /** The hunt holds the other end of standard input, so that ends even if the hunt is killed outright. */
    private static void dieWithTheHunt(Path huntFolder) {
        InputStream lifeline = System.in;
        System.setIn(InputStream.nullInputStream());
        Thread watcher = new Thread(
                () -> {
                    try {
                        lifeline.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException broken) {
                        // That is an end too.
                    }
                    Processes.killDescendants(ProcessHandle.current());
                    new TreeDeletion(huntFolder).tryOnce();
                    Runtime.getRuntime().halt(1);
                },
                "belljar-lifeline");
        watcher.setDaemon(true);
        watcher.start();
    }
}
