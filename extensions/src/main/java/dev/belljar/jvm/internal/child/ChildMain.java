package dev.belljar.jvm.internal.child;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.fork.AssertionStatus;
import dev.belljar.internal.fork.ClassDataArchive;
import dev.belljar.internal.fork.ForkLifetime;
import dev.belljar.internal.fork.IdSelection;
import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.io.TreeDeletion;
import dev.belljar.internal.launcher.CoreSessionListener;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import dev.belljar.jvm.internal.wire.Question;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The main class of a child JVM. It runs one class or method through a launcher that has no engine but Jupiter, and no foreign listener. */
public final class ChildMain {

    /** Enough memory to say that the heap is full. */
    private static final int RESERVE = 2 << 20;

    @SuppressWarnings("UnusedVariable") // It is there to be dropped.
    private static byte @Nullable [] reserve;

    private ChildMain() {}

    /** Takes the arguments that {@link JvmCommand} gives. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        AssertionStatus.adopt(arguments[1]);
        ClassDataArchive.hideInFork();
        ParentLink parent = new ParentLink();
        ChildState state = new ChildState(parent);
        ForkLifetime.bindToParent(
                in -> parent.listen(in, state::explainHang), () -> new TreeDeletion(folder).tryOnce());
        Runtime.getRuntime().addShutdownHook(new ExitHook(state));
        System.setOut(parent.stream(Kind.OUT));
        System.setErr(parent.stream(Kind.ERR));
        Message.mapOf(parent.ask(Question.PROPERTIES)).forEach(System::setProperty);
        try {
            runWithReserve(parent, state, folder);
            // Tests may have left threads running.
            System.exit(0);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private static void runWithReserve(ParentLink parent, ChildState state, Path folder) {
        reserve = new byte[RESERVE];
        try {
            checkVariables(parent);
            run(parent, state, folder);
            state.finish();
        } catch (RuntimeException | Error problem) {
            reserve = null;
            state.giveUp(problem);
        }
    }

    private static void checkVariables(ParentLink parent) {
        Message.mapOf(parent.ask(Question.FRAGILE_VARIABLES)).forEach((key, value) -> {
            if (!value.equals(System.getenv(key))) {
                parent.send(new Message(Kind.GARBLED, key));
            }
        });
    }

    private static void run(ParentLink parent, ChildState state, Path folder) {
        BuildTool tool = new ParentsTool(parent);
        PrintStream pastTool = parent.stream(Kind.PAST_TOOL);
        BuildRun build = BuildRun.ofChild(
                tool,
                new BuildConsole(tool, () -> pastTool),
                parent.ask(Question.TEMP_FOLDER).get(0));
        build.shared(ChildState.class, () -> state);
        TestEngine jupiter = jupiter();
        Launcher launcher = LauncherFactory.create(LauncherConfig.builder()
                .enableTestEngineAutoRegistration(false)
                .enableLauncherSessionListenerAutoRegistration(false)
                .enableLauncherDiscoveryListenerAutoRegistration(false)
                .enablePostDiscoveryFilterAutoRegistration(false)
                .enableTestExecutionListenerAutoRegistration(false)
                .addTestEngines(jupiter)
                .build());
        CoreSessionListener.follow(launcher, build);
        state.prepare(build);
        IdSelection host = new IdSelection(List.of(UniqueId.parse(
                UniqueId.forEngine(jupiter.getId()) + parent.ask(Question.HOST).get(0))));
        launcher.execute(
                LauncherDiscoveryRequestBuilder.request()
                        .selectors(host.selectors())
                        .filters(host, new ParentsOrder(parent.ask(Question.ORDER)))
                        .enableImplicitConfigurationParameters(false)
                        .parentConfigurationParameters(new ParentsSettings(parent, folder))
                        .build(),
                new ResultSender(parent, state));
    }

    private static TestEngine jupiter() {
        for (TestEngine engine : ServiceLoader.load(TestEngine.class)) {
            if (engine.getId().equals("junit-jupiter")) {
                return engine;
            }
        }
        throw new JUnitException(
                "The child JVM has no Jupiter engine on its class path. Add org.junit.jupiter:junit-jupiter-engine to the"
                        + " class path of the tests.");
    }
}
