package dev.belljar.hunt.fork.sequence;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;

/**
 * Makes the methods of a JUnit 4 class run in a given order, inside one {@code @BeforeClass}. The vintage engine lets the class's
 * runner choose the order, and has no API to reach that runner. So it is given {@link JUnit4StandIn} in the place of the class, whose runner
 * wraps the class's own. This class itself loads without JUnit 4.
 */
public final class JUnit4Order {

    public static final String ENGINE = "junit-vintage";
    private static final String STAND_IN = "dev.belljar.hunt.fork.sequence.JUnit4StandIn";

    /**
     * A class to run.
     *
     * @param ranks by the display names of its tests and of the groups that they are in
     */
    record Wish(Class<?> type, Map<String, Integer> ranks) {}

    /** JUnit 4 creates a runner by reflection, so nothing else gets to it. */
    private static final ThreadLocal<@Nullable Wish> DISCOVERING = new ThreadLocal<>();

    private JUnit4Order() {}

    /** The tests are of one class, and the function lets the engine discover a selection. */
    static TestDescriptor discover(List<UniqueId> tests, Function<List<UniqueId>, TestDescriptor> engine) {
        Optional<Class<?>> type = ReflectionSupport.tryToLoadClass(
                        tests.get(0).getSegments().get(1).getValue())
                .toOptional();
        if (type.isEmpty() || isIgnored(type.get()) || !openToJUnit4()) {
            return engine.apply(tests);
        }
        Map<String, Integer> ranks = new HashMap<>();
        List<UniqueId> selection = new ArrayList<>();
        for (UniqueId test : tests) {
            UniqueId id = UniqueId.forEngine(ENGINE).append(PrivateNames.RUNNER_SEGMENT, STAND_IN);
            for (UniqueId.Segment segment :
                    test.getSegments().subList(2, test.getSegments().size())) {
                ranks.putIfAbsent(segment.getValue(), ranks.size());
                id = id.append(segment);
            }
            selection.add(id);
        }
        DISCOVERING.set(new Wish(type.get(), ranks));
        try {
            return engine.apply(selection);
        } finally {
            DISCOVERING.remove();
        }
    }

    public static boolean isStandIn(UniqueId.Segment segment) {
        return segment.getValue().equals(STAND_IN);
    }

    static Optional<Wish> wish() {
        return Optional.ofNullable(DISCOVERING.get());
    }

    /** Only the engine's own runner of an ignored class describes its methods. */
    private static boolean isIgnored(Class<?> type) {
        return Stream.of(type.getAnnotations())
                .anyMatch(each -> each.annotationType().getName().equals("org.junit.Ignore"));
    }

    /** Returns whether JUnit 4 and the stand-in can reach each other, wherever the two are loaded from. */
    private static boolean openToJUnit4() {
        Optional<Module> junit = Classes.find("org.junit.runner.Runner").map(Class::getModule);
        junit.ifPresent(module ->
                JUnit4Order.class.getModule().addReads(module).addExports(JUnit4Order.class.getPackageName(), module));
        return junit.isPresent();
    }
}
