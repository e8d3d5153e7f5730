package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junitpioneer.jupiter.params.DisableIfDisplayName;

class LifecycleTest {

    private static final List<String> EVENTS = new CopyOnWriteArrayList<>();

    @BeforeEach
    void forgetEvents() {
        EVENTS.clear();
    }

    record Resource(String name) implements AutoCloseable {
        @Override
        public void close() {
            EVENTS.add("close " + name);
            if (name.equals("stuck")) {
                throw new IllegalStateException("stuck");
            }
        }
    }

    static class WithResource {
        static Stream<Resource> resource() {
            return Stream.of(new Resource("a"));
        }
    }

    @Test
    void rowsAreDrawnAndClosedAtTheSameMomentsAsUnderParameterizedTest() {
        Mode.SEQUENTIAL.run(Lazy.class).assertPassed(4);

        List<String> once = List.of(
                "draw 1",
                "test 1",
                "after",
                "close second",
                "close 1",
                "draw 2",
                "test 2",
                "after",
                "close second",
                "close 2",
                "close stream");
        assertThat(EVENTS).isEqualTo(Stream.concat(once.stream(), once.stream()).toList());
    }

    static class Lazy {
        @UnderBoth
        @MethodSource
        void test(Resource first, Resource second) {
            EVENTS.add("test " + first.name());
        }

        static Stream<Arguments> test() {
            return Stream.of("1", "2")
                    .peek(name -> EVENTS.add("draw " + name))
                    .map(name -> Arguments.of(new Resource(name), new Resource("second")))
                    .onClose(() -> EVENTS.add("close stream"));
        }

        @AfterEach
        void after() {
            EVENTS.add("after");
        }
    }

    @InEachMode
    void namedArgumentsAndThoseThatNoParameterTakesAreClosedToo(Mode mode) {
        assertThat(Reports.names(mode, Surplus.class)).containsExactly("[1] <no arguments>");
        assertThat(EVENTS).containsExactly("close a");
    }

    static class Surplus {
        @CaseTest
        @MethodSource("named")
        void test() {}

        static Stream<Named<Resource>> named() {
            return Stream.of(Named.of("n", new Resource("a")));
        }
    }

    @InEachMode
    void argumentsAreClosedWhenTheConstructorThrows(Mode mode) {
        Outcome outcome = mode.run(BrokenConstructor.class);

        assertThat(outcome.note()).contains("[1] resource = Resource(name = \"a\")");
        assertThat(EVENTS).containsExactly("close a");
    }

    static class BrokenConstructor extends WithResource {
        BrokenConstructor() {
            throw new IllegalStateException();
        }

        @CaseTest
        @MethodSource("resource")
        void test(Resource resource) {}
    }

    @InEachMode
    void argumentsAreClosedWhenBeforeEachThrows(Mode mode) {
        assertThat(mode.run(BrokenSetUp.class).failure()).hasMessage("set-up");
        assertThat(EVENTS).containsExactly("close a");
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class BrokenSetUp extends WithResource {
        @BeforeEach
        void setUp() {
            throw new IllegalStateException("set-up");
        }

        @CaseTest
        @MethodSource("resource")
        void test(Resource resource) {}
    }

    @InEachMode
    void argumentsAreClosedWhenTheCaseIsAbortedOrDisabled(Mode mode) {
        mode.run(NotRun.class)
                .results()
                .testEvents()
                .assertStatistics(stats -> stats.aborted(1).skipped(1));

        assertThat(EVENTS).containsExactly("close a", "close a");
    }

    static class NotRun extends WithResource {
        @CaseTest
        @MethodSource("resource")
        void aborted(Resource resource) {
            Assumptions.abort();
        }

        @CaseTest
        @MethodSource("resource")
        @DisableIfDisplayName(contains = "Resource(name")
        void disabled(Resource resource) {}
    }

    @InEachMode
    void aFailingCloseFailsTheCaseAndTheRestIsStillClosed(Mode mode) {
        Outcome outcome = mode.run(Stuck.class);

        assertThat(outcome.failure()).hasStackTraceContaining("IllegalStateException: stuck");
        assertThat(EVENTS).containsExactly("close stuck", "close a");
    }

    static class Stuck {
        @CaseTest
        @MethodSource
        void test(Resource first, Resource second) {}

        static Stream<Arguments> test() {
            return Stream.of(Arguments.of(new Resource("a"), new Resource("stuck")));
        }
    }

    @InEachMode
    void argumentsAreClosedWhenTheirCaseCannotBeNamed(Mode mode) {
        assertThat(mode.run(Unnamed.class).failure()).hasMessageContaining("{resource.nme}");
        assertThat(EVENTS).containsExactly("close a");
    }

    static class Unnamed extends WithResource {
        @CaseTest(name = "{resource.nme}")
        @MethodSource("resource")
        void test(Resource resource) {}
    }

    @InEachMode
    void namingConsumesNoArgument(Mode mode) {
        assertThat(Reports.names(mode, OneShot.class))
                .containsExactly(
                        "[1] stream = <Stream>, iterator = <Iterator>, input = <InputStream>, once = <Iterable>");
    }

    static class OneShot {
        @CaseTest
        @MethodSource
        void test(Stream<Integer> stream, Iterator<Integer> iterator, InputStream input, Iterable<Integer> once)
                throws IOException {
            assertThat(stream).containsExactly(1);
            assertThat(iterator.next()).isEqualTo(2);
            assertThat(input.read()).isEqualTo(3);
            assertThat(once.iterator().next()).isEqualTo(4);
        }

        @SuppressWarnings("StreamToIterable")
        static Stream<Arguments> test() {
            Iterable<Integer> once = Stream.of(4)::iterator;
            return Stream.of(
                    Arguments.of(Stream.of(1), List.of(2).iterator(), new ByteArrayInputStream(new byte[] {3}), once));
        }
    }

    @InEachMode
    void aMethodWithoutRowsOrSourcesFails(Mode mode) {
        assertThat(mode.run(Empty.class).failures())
                .extracting(Throwable::getMessage)
                .containsExactlyInAnyOrder(
                        "@CaseTest on Empty.noRows: its sources gave no rows, so nothing was tested."
                                + " Give it at least one, or set allowZeroInvocations.",
                        "@CaseTest on Empty.noSource: it has no argument source."
                                + " Add one, such as @ValueSource, @CsvSource or @MethodSource.");
    }

    static class Empty {
        @CaseTest
        @MethodSource
        void noRows(int number) {}

        static IntStream noRows() {
            return IntStream.empty();
        }

        @CaseTest
        void noSource(int number) {}
    }

    @InEachMode
    void aSourcesOwnFailureIsReportedUnchanged(Mode mode) {
        assertThat(mode.run(BrokenSource.class).failure())
                .isInstanceOf(IOException.class)
                .hasMessage("no data")
                .hasNoSuppressedExceptions();
    }

    static class BrokenSource {
        @CaseTest
        @MethodSource
        void test(int number) {}

        @SuppressWarnings("DoNotCallSuggester")
        static IntStream test() throws IOException {
            throw new IOException("no data");
        }
    }

    @Test
    void overlappingCasesEachKeepTheirOwnNote() {
        List<Throwable> failures = Mode.PARALLEL.run(Overlapping.class).failures();

        assertThat(failures)
                .hasSize(3)
                .allSatisfy(failure -> assertThat(Outcome.noteOf(failure))
                        .containsPattern("case +\\[.] word = \"" + failure.getMessage()));
    }

    static class Overlapping {
        static final Meeting ALL_RUNNING = new Meeting(3);

        /** The pool does not notice that its worker waits for the thread of a timeout. */
        @BeforeEach
        void getAWorkerEach() {
            ALL_RUNNING.attend();
        }

        @CaseTest
        @ValueSource(strings = {"a", "b", "c"})
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void test(String word) {
            ALL_RUNNING.attend();
            throw new IllegalStateException(word);
        }
    }
}
