package dev.belljar.hunt.fork.child;

import dev.belljar.hunt.fork.child.access.AccessTransformer;
import dev.belljar.hunt.fork.child.state.StaticState;
import dev.belljar.hunt.model.state.Leaf;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The agent of a scanning fork, through which it rewrites the project's classes and reads their fields. */
public final class ForkAgent {

    /** Static, because the JVM has no other way from an agent to the main class. */
    private static @Nullable Instrumentation instrumentation;

    private ForkAgent() {}

    public static void premain(@Nullable String options, Instrumentation given) {
        StaticState.grantAccess(given);
        instrumentation = given;
    }

    /** Begins to rewrite classes, unless the fork was started without the agent. Other agents have their turn first. */
    static Optional<AccessTransformer> startRewriting(ForkPlan plan) {
        return Optional.ofNullable(instrumentation).map(agent -> {
            AccessTransformer transformer = new AccessTransformer(
                    plan.project(),
                    plan.runs().get(0).probe().focus().flatMap(Leaf::lastMember),
                    (module, read) ->
                            agent.redefineModule(module, Set.of(read), Map.of(), Map.of(), Set.of(), Map.of()));
            agent.addTransformer(transformer);
            return transformer;
        });
    }
}
