package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import junit.framework.TestCase;
import org.junit.BeforeClass;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Suite;
import org.mockito.junit.MockitoJUnitRunner;

/** The vintage engine keeps its own order of methods, whatever the order in which they are selected. */
class JUnit4Test {

    private static final List<String> RAN = new ArrayList<>();

    @Test
    @Tag("forks")
    @Tag("junit-version")
    void findsAPolluterOnEitherSideOfItsVictimAndBehindASetUpThatResetsTheField(@TempDir Path reports)
            throws IOException {
        HuntRun hunt = HuntRun.execute(
                reports, Map.of("belljar.hunt.forks", "2"), Forwards.class, Backwards.class, Reset.class);

        assertThat(hunt.findings())
                .containsExactlyInAnyOrder(
                        "polluted [Forwards#a] [Forwards#b] [Forwards.flag]",
                        "polluted [Backwards#b] [Backwards#a] [Backwards.flag]",
                        "polluted [Reset#b] [Reset#a] [Reset.flag]");
        assertThat(hunt.failures()).allMatch(failure -> failure.contains("in an @After method"));
    }

    public static class Forwards {
        static boolean flag;

        @org.junit.Test
        public void a() {
            flag = true;
        }

        @org.junit.Test
        public void b() {
            assertFalse(flag);
        }
    }

    public static class Backwards {
        static boolean flag;

        @org.junit.Test
        public void a() {
            assertFalse(flag);
        }

        @org.junit.Test
        public void b() {
            flag = true;
        }
    }

    public static class Reset {
        static boolean flag;

        @BeforeClass
        public static void reset() {
            flag = false;
        }

        @org.junit.Test
        public void a() {
            assertFalse(flag);
        }

        @org.junit.Test
        public void b() {
            flag = true;
        }
    }

    @Test
    void aReplayFailsTheVictimAsItself() {
        assertThat(replay(Reset.class, "b", "a").getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(
                                failure.getTestIdentifier().getSource().orElseThrow())
                        .isInstanceOfSatisfying(
                                MethodSource.class,
                                method -> assertThat(method.getClassName() + "#" + method.getMethodName())
                                        .isEqualTo(Reset.class.getName() + "#a")));
    }

    @ParameterizedTest
    @ValueSource(classes = {Plain.class, WithMockito.class, WithParameters.class, OfJUnit3.class})
    void methodsRunInTheOrderGivenInsideOneSetUp(Class<?> type) {
        for (List<String> order : List.of(List.of("testB", "testC", "testA"), List.of("testC", "testA"))) {
            RAN.clear();

            TestExecutionSummary summary = replay(type, order.toArray(String[]::new));

            assertThat(RAN)
                    .containsExactlyElementsOf(Stream.concat(
                                    Stream.of("set-up").filter(each -> type != OfJUnit3.class), order.stream())
                            .toList());
            assertThat(summary.getTestsSucceededCount()).isEqualTo(order.size());
        }
    }

    public static class Plain {
        @BeforeClass
        public static void setUp() {
            RAN.add("set-up");
        }

        @org.junit.Test
        public void testA() {
            RAN.add("testA");
        }

        @org.junit.Test
        public void testB() {
            RAN.add("testB");
        }

        @org.junit.Test
        public void testC() {
            RAN.add("testC");
        }
    }

    @RunWith(MockitoJUnitRunner.class)
    public static class WithMockito extends Plain {}

    @RunWith(Parameterized.class)
    public static class WithParameters extends Plain {
        @Parameterized.Parameter
        public int number;

        @Parameterized.Parameters
        public static List<Integer> numbers() {
            return List.of(1);
        }
    }

    public static class OfJUnit3 extends TestCase {
        public void testA() {
            RAN.add(getName());
        }

        public void testB() {
            RAN.add(getName());
        }

        public void testC() {
            RAN.add(getName());
        }
    }

    @Test
    void aReplayInASuiteRunsItsSetUpAndOnlyTheNamedTest() {
        RAN.clear();

        Mode.SEQUENTIAL.launch(Map.of("belljar.hunt.replay", Plain.class.getName() + "#testB"), All.class);

        assertThat(RAN).containsExactly("suite", "set-up", "testB");
    }

    @RunWith(Suite.class)
    @Suite.SuiteClasses({OfJUnit3.class, Plain.class})
    public static class All {
        @BeforeClass
        public static void setUp() {
            RAN.add("suite");
        }
    }

    private static TestExecutionSummary replay(Class<?> type, String... methods) {
        String names =
                Stream.of(methods).map(method -> type.getName() + "#" + method).collect(Collectors.joining(","));
        return Mode.SEQUENTIAL.launch(Map.of("belljar.hunt.replay", names), type);
    }
}
