package dev.belljar.random;

import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ScopeLocal;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The generators of a class or factory, from which its tests draw in turn. A rerun leaves out the tests that passed, so it must
 * put each generator where the failed test found it.
 */
final class SharedGenerators {

    private static final ScopeLocal<SharedGenerators> OF_SCOPE = new ScopeLocal<>();

    /** For each test that has failed in the build, where the generators stood when it began. */
    private record Failed(Map<String, Map<String, SeededRandom.Position>> byTest) {}

    private final Scope scope;
    private final Map<String, SeededRandom> byIdentity = new ConcurrentHashMap<>();

    private SharedGenerators(Scope scope) {
        this.scope = scope;
    }

    static SeededRandom add(Scope scope, String identity, SeededRandom generator) {
        if (scope.isContainer()) {
            SharedGenerators generators = scope.shared(SharedGenerators.class, () -> new SharedGenerators(scope));
            generators.byIdentity.put(identity, generator);
            OF_SCOPE.set(scope, generators);
        }
        return generator;
    }

    static boolean areAround(Scope inner) {
        return OF_SCOPE.nearest(inner.parent()) != null;
    }

    static void enter(Scope inner) {
        if (!areAround(inner)) {
            return;
        }
        BuildRun build = inner.run().build();
        Failed failed = build.shared(Failed.class, () -> new Failed(new ConcurrentHashMap<>()));
        String test = inner.context().getUniqueId();
        Map<String, SeededRandom.Position> earlier =
                build.execution() > 1 ? failed.byTest().getOrDefault(test, Map.of()) : Map.of();
        Map<String, SeededRandom.Position> now = new HashMap<>();
        for (SharedGenerators each = OF_SCOPE.nearest(inner.parent());
                each != null;
                each = OF_SCOPE.nearest(each.scope.parent())) {
            each.byIdentity.forEach((identity, generator) -> {
                SeededRandom.Position position = earlier.get(identity);
                if (position != null) {
                    generator.moveTo(position);
                }
                now.put(identity, generator.position());
            });
        }
        inner.onEnd(() -> {
            if (inner.failed()) {
                failed.byTest().put(test, now);
            }
        });
    }
}
