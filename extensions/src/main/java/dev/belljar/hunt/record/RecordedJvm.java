package dev.belljar.hunt.record;

import dev.belljar.internal.text.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One JVM of a recorded run, with its tests in the order in which they began. A test that was run again is there again. */
public record RecordedJvm(RecordedMachine machine, List<RecordedTest> tests) {

    /** Returns the tests that may have affected this one: the earlier ones, and those that ran beside it. */
    public List<RecordedTest> before(RecordedTest test) {
        return Stream.concat(tests.subList(0, tests.indexOf(test)).stream(), beside(test).stream())
                .filter(other -> other.result() != RecordedTest.Result.SKIPPED)
                .distinct()
                .toList();
    }

    /** Returns the classes that have failed in their set-up, so that the record has none of their tests. */
    public Set<String> brokenClasses() {
        Set<String> broken = tests.stream()
                .filter(RecordedTest::isClass)
                .map(RecordedTest::name)
                .collect(Collectors.toCollection(HashSet::new));
        tests.stream()
                .filter(test -> !test.isClass())
                .map(RecordedTest::className)
                .forEach(broken::remove);
        return broken;
    }

    public List<RecordedTest> beside(RecordedTest test) {
        return machine.parallel()
                ? tests.stream()
                        .filter(other -> !other.name().equals(test.name()) && other.overlaps(test))
                        .toList()
                : List.of();
    }

    /** Seeds are strings, because many tools that format JSON round large numbers. */
    String toJson() {
        StringJoiner array = new StringJoiner(",", "[", "]");
        String previous = "";
        for (RecordedTest test : tests) {
            array.add(toJson(test, previous));
            previous = test.className();
        }
        Object[] seeds = new TreeMap<>(machine.seeds())
                .entrySet().stream()
                        .flatMap(
                                seed -> Stream.of(seed.getKey(), seed.getValue().toString()))
                        .toArray();
        return Json.object(
                "started", machine.started(),
                "jdk", machine.jdk(),
                "os", machine.os(),
                "factors", machine.factors(),
                "seeds", Json.nested(seeds),
                "parallel", machine.parallel(),
                "tests", new Json.Nested(array.toString()));
    }

    /** A name leaves out its class where that is the one before. */
    private static String toJson(RecordedTest test, String previousClass) {
        String name = test.name().startsWith(previousClass + "#")
                ? test.name().substring(previousClass.length())
                : test.name();
        List<Object> members = new ArrayList<>(
                List.of("test", name, "start", test.start(), "millis", test.millis(), "result", test.result()));
        if (!test.root().equals(test.className())) {
            Collections.addAll(members, "in", test.root());
        }
        test.failure()
                .ifPresent(failure -> Collections.addAll(members, "type", failure.type(), "message", failure.line()));
        return Json.object(members.toArray());
    }
}
