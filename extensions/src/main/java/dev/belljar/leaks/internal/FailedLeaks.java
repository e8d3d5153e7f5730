package dev.belljar.leaks.internal;

import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.scope.Scope;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The leaks for which tests of a build have failed. A rerun finds its own leak in place, and would otherwise pass. */
final class FailedLeaks {

    /** With the class, because a tool that keeps its JVM loads a mended test anew. */
    private record Test(@Nullable Class<?> testClass, String uniqueId) {

        Test(Scope scope) {
            this(scope.context().getTestClass().orElse(null), scope.context().getUniqueId());
        }
    }

    private record Failure(int execution, List<Leak> leaks) {}

    private final BuildRun run;
    private final Map<Test, Failure> failures = new ConcurrentHashMap<>();

    private FailedLeaks(BuildRun run) {
        this.run = run;
    }

    static FailedLeaks of(BuildRun run) {
        return run.shared(FailedLeaks.class, () -> new FailedLeaks(run));
    }

    void add(Scope scope, List<Leak> leaks) {
        failures.putIfAbsent(new Test(scope), new Failure(run.execution(), leaks));
    }

    /** Returns the leaks for which the scope failed before, if this is its rerun. */
    List<Leak> ofEarlierExecution(Scope scope) {
        Failure failure = failures.isEmpty() ? null : failures.get(new Test(scope));
        return failure != null && failure.execution() < run.execution() ? failure.leaks() : List.of();
    }

    boolean includes(Leak leak) {
        return failures.values().stream()
                .flatMap(failure -> failure.leaks().stream())
                .anyMatch(failed ->
                        failed.kind().equals(leak.kind()) && failed.name().equals(leak.name()));
    }
}
