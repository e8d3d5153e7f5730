package dev.belljar.hunt.fork.sequence;

import dev.belljar.hunt.model.tests.EngineContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.LauncherDiscoveryRequest;

/**
 * Finds the cases of a parameterized JUnit 4 method again on another machine. Their IDs hold their names, in which JUnit formats numbers and
 * dates for the default locale, so {@code adds[1.5]} may be {@code adds[1,5]} there. Their order stays.
 */
public final class JUnit4Cases {

    /** The one test of a class whose runner could not be created, as when its {@code @Parameters} method has thrown. */
    private static final String BROKEN_CLASS = "initializationError";

    private JUnit4Cases() {}

    /** Returns the cases among the tests, in one list for each method. */
    public static List<List<UniqueId>> byMethod(List<UniqueId> tests) {
        return List.copyOf(tests.stream()
                .filter(JUnit4Cases::isCase)
                .collect(Collectors.groupingBy(JUnit4Cases::methodOf, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /**
     * Returns the IDs that cases have in this JVM, where those are known. All cases of a broken class get that of its failure.
     *
     * @param methods what {@link #byMethod} has given in the build's JVM
     */
    public static Map<UniqueId, UniqueId> renamed(List<List<UniqueId>> methods, Map<String, String> settings) {
        Map<UniqueId, UniqueId> renamed = new HashMap<>();
        Map<String, List<UniqueId>> ofClass = new HashMap<>();
        for (List<UniqueId> before : methods) {
            List<UniqueId> all =
                    ofClass.computeIfAbsent(classOf(before.get(0)), name -> discover(name, settings)).stream()
                            .map(EngineContext.of(before.get(0))::idOf)
                            .toList();
            List<UniqueId> now = all.stream()
                    .filter(id -> methodOf(id).equals(methodOf(before.get(0))))
                    .toList();
            if (all.size() == 1 && all.get(0).getLastSegment().getValue().startsWith(BROKEN_CLASS)) {
                before.forEach(id -> renamed.put(id, all.get(0)));
            } else if (now.size() == before.size() && !Set.copyOf(now).containsAll(before)) {
                IntStream.range(0, now.size()).forEach(i -> renamed.put(before.get(i), now.get(i)));
            }
        }
        return renamed;
    }

    /** Returns the name of a case, such as {@code adds[1.5]}, or nothing for another test. */
    public static Optional<String> nameOf(UniqueId test) {
        return Optional.of(test)
                .filter(JUnit4Cases::isCase)
                .map(id -> id.getLastSegment().getValue().replace("(" + classOf(id) + ")", ""));
    }

    private static boolean isCase(UniqueId test) {
        return EngineContext.of(test).engine().equals(JUnit4Order.ENGINE)
                && test.getLastSegment().getValue().contains("[");
    }

    private static List<UniqueId> discover(String className, Map<String, String> settings) {
        LauncherDiscoveryRequest request = DiscoveryRequests.under(settings)
                .selectors(DiscoverySelectors.selectClass(className))
                .build();
        return ServiceLoader.load(TestEngine.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(engine -> engine.getId().equals(JUnit4Order.ENGINE))
                .flatMap(engine -> leavesOf(engine.discover(request, UniqueId.forEngine(JUnit4Order.ENGINE))))
                .toList();
    }

    private static Stream<UniqueId> leavesOf(TestDescriptor node) {
        return node.isTest()
                ? Stream.of(node.getUniqueId())
                : node.getChildren().stream().flatMap(JUnit4Cases::leavesOf);
    }

    private static String classOf(UniqueId test) {
        return test.getSegments().get(1).getValue();
    }

    private static String methodOf(UniqueId test) {
        return test.getSegments().subList(0, 2) + "#"
                + test.getLastSegment().getValue().replaceFirst("(?s)[\\[(].*", "");
    }
}
