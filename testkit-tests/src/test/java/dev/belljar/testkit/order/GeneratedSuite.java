package dev.belljar.testkit.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The source of random tests. Each case is a class with one planted event, among tests that pass, fail, abort or are disabled. Every test
 * has a name of its own, such as {@code t17}.
 */
final class GeneratedSuite {

    enum Place {
        METHOD,
        CONSTRUCTOR,
        AFTER_EACH,
        BEFORE_ALL,
        AFTER_ALL,
        NESTED_BEFORE_ALL,
        NESTED_AFTER_ALL,
        TEMPLATE,
        FACTORY,
        DYNAMIC_TEST,
        BEFORE_SUITE,
        AFTER_SUITE,
        JUNIT_4_METHOD,
        JUNIT_4_BEFORE_CLASS,
        JUNIT_4_AFTER_CLASS
    }

    enum Event {
        FAILURE("throw new IllegalStateException();"),
        ASSERT("assert 1 + 1 == 3;"),
        ABORT("org.junit.Assume.assumeTrue(false);"),
        EXIT("exit();");

        final String code;

        Event(String code) {
            this.code = "if (true) { " + code + " }";
        }
    }

    /** The names are all that a run can report as red for this case. */
    record Case(Place place, Event event, String type, List<String> names) {}

    private final Random random;
    private final boolean withFailingNeighbours;
    private final StringBuilder classes = new StringBuilder();
    private final StringBuilder sharingChild = new StringBuilder();
    private final List<Case> cases = new ArrayList<>();
    private final List<String> inChildren = new ArrayList<>(List.of("InOneChild"));
    private List<String> names = new ArrayList<>();
    private int tests;

    GeneratedSuite(Random random, boolean withFailingNeighbours) {
        this.random = random;
        this.withFailingNeighbours = withFailingNeighbours;
    }

    void plant(Place place, Event event) {
        String name = "Case" + cases.size();
        names = new ArrayList<>();
        if (place.name().startsWith("JUNIT_4")) {
            addJUnit4(name, place, event);
        } else {
            addJupiter(name, place, event);
        }
        cases.add(new Case(place, event, name, names));
    }

    List<Case> cases() {
        return cases;
    }

    List<String> plainClasses() {
        return cases.stream().map(Case::type).toList();
    }

    /** Returns classes that run the same tests in child JVMs, as far as they are Jupiter's. */
    List<String> classesInChildren() {
        return inChildren;
    }

    /** In this JVM, an exit is a failure. */
    String source() {
        return """
                import dev.belljar.jvm.InOwnJvm;
                import java.util.stream.Stream;
                import org.junit.jupiter.api.*;
                import org.junit.platform.suite.api.*;

                public class Fixtures {
                    static void exit() {
                        if (ProcessHandle.current().pid() == %d) throw new IllegalStateException();
                        System.exit(0);
                    }
                    @InOwnJvm static class InOneChild { %s }
                    %s
                }
                """.formatted(ProcessHandle.current().pid(), sharingChild, classes);
    }

    private void addJUnit4(String name, Place place, Event event) {
        String planted = switch (place) {
            case JUNIT_4_BEFORE_CLASS -> "@org.junit.BeforeClass public static void up() { " + event.code + " }";
            case JUNIT_4_AFTER_CLASS -> "@org.junit.AfterClass public static void down() { " + event.code + " }";
            default -> method("@org.junit.Test", event.code);
        };
        classes.append("public static class %s { %s %s }\n"
                .formatted(name, planted, neighbours("@org.junit.Test", "@org.junit.Ignore")));
        inChildren.add(name);
    }

    private void addJupiter(String name, Place place, Event event) {
        classes.append("abstract static class Of%s { %s }\n".formatted(name, body(place, event, random.nextInt(2))));
        if (place == Place.BEFORE_SUITE || place == Place.AFTER_SUITE) {
            String suite = """
                    %1$s static class In%2$s extends Of%3$s {}
                    @Suite @SelectClasses(In%2$s.class) @IncludeClassNamePatterns(".*") static class %2$s { @%4$s static void hook() { %5$s } }
                    """;
            String hook = place == Place.BEFORE_SUITE ? "BeforeSuite" : "AfterSuite";
            classes.append(suite.formatted("", name, name, hook, event.code));
            classes.append(suite.formatted("@InOwnJvm", name + "InChild", name, hook, event.code));
            inChildren.add(name + "InChild");
            names.add(name);
            return;
        }
        classes.append("static class %1$s extends Of%1$s {}\n".formatted(name));
        if (event == Event.EXIT && random.nextBoolean()) {
            classes.append("@InOwnJvm static class %1$sInChild extends Of%1$s {}\n".formatted(name));
            inChildren.add(name + "InChild");
        } else {
            sharingChild.append("@Nested class In%1$s extends Of%1$s {}\n".formatted(name));
        }
    }

    /** The planted event lies so many nested classes deep, unless it belongs to the outermost class. */
    private String body(Place place, Event event, int depth) {
        String code = event.code;
        String planted = depth > 0 && place != Place.BEFORE_ALL && place != Place.AFTER_ALL
                ? nested(body(place, event, depth - 1))
                : switch (place) {
                    case METHOD -> method("@Test", code);
                    case CONSTRUCTOR -> nested("{ " + code + " }" + method("@Test", ""));
                    case AFTER_EACH -> "@AfterEach void each() { " + code + " }";
                    case BEFORE_ALL -> "@BeforeAll static void up() { " + code + " }";
                    case AFTER_ALL -> "@AfterAll static void down() { " + code + " }";
                    case NESTED_BEFORE_ALL -> nested(body(Place.BEFORE_ALL, event, 0));
                    case NESTED_AFTER_ALL -> nested(body(Place.AFTER_ALL, event, 0));
                    case TEMPLATE ->
                        "@RepeatedTest(3) void %s(RepetitionInfo each) { if (each.getCurrentRepetition() == %d) { %s } }"
                                .formatted(newName(), random.nextInt(1, 4), code);
                    case FACTORY -> factory(code, "");
                    case DYNAMIC_TEST -> factory("", code);
                    default -> "";
                };
        // An exit after each test would cost a JVM for each.
        return place == Place.AFTER_EACH && depth == 0
                ? planted + method("@Test", "")
                : nested(neighbours("@Test", "@Disabled"))
                        + planted
                        + neighbours("@Test", "@Disabled")
                        + nested(method("@Test", ""));
    }

    private String factory(String own, String ofTest) {
        return ("@TestFactory Stream<DynamicTest> %s() { %s return Stream.of(DynamicTest.dynamicTest(\"a\", () -> { %s }),"
                        + " DynamicTest.dynamicTest(\"b\", () -> {})); }")
                .formatted(newName(), own, ofTest);
    }

    private String nested(String body) {
        return "@Nested class N%d_%d { %s }\n".formatted(random.nextInt(10), tests++, body);
    }

    private String neighbours(String test, String disabled) {
        return method(test, "")
                + switch (random.nextInt(4)) {
                    case 0 -> method(test, withFailingNeighbours ? Event.FAILURE.code : "");
                    case 1 -> method(test, Event.ABORT.code);
                    case 2 -> "%s %s public void off%d() {}".formatted(test, disabled, tests++);
                    default -> "";
                };
    }

    private String method(String annotation, String code) {
        return "%s public void %s() { %s }\n".formatted(annotation, newName(), code);
    }

    private String newName() {
        String name = "t" + tests++;
        names.add(name);
        return name;
    }
}
