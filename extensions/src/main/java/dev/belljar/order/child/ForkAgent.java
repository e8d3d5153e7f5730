package dev.belljar.order.child;

import dev.belljar.order.model.ProjectCode;
import dev.belljar.order.state.StaticState;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The agent of a scanning fork, through which it lists its classes and reads their fields. */
public final class ForkAgent {

    /** Static, because the JVM has no other way from an agent to the main class. */
    private static @Nullable Instrumentation instrumentation;

    private ForkAgent() {}

    public static void premain(@Nullable String options, Instrumentation given) {
        StaticState.grantAccess(given);
        instrumentation = given;
    }

    /** Begins to watch static state, or returns null in a fork that was started without the agent. */
    static @Nullable StaticState watchStaticState(ProjectCode project) {
        return instrumentation == null ? null : new StaticState(instrumentation::getAllLoadedClasses, project);
    }
}
