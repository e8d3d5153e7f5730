package dev.belljar.hunt.fork.sequence;

import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.runner.Description;
import org.junit.runner.Request;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.manipulation.Sortable;
import org.junit.runner.manipulation.Sorter;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.AllTests;

/**
 * What the vintage engine runs in the place of the class that {@link JUnit4Order} is discovering. At other times it has no tests. It
 * uses nothing that JUnit 4.12 lacks.
 */
@RunWith(JUnit4StandIn.SortingRunner.class)
public final class JUnit4StandIn {

    private JUnit4StandIn() {}

    /** Returns the tests of a JUnit 3 class in order, since its runner cannot sort. {@link AllTests} calls it. */
    public static Test suite() {
        JUnit4Order.Wish wish = JUnit4Order.wish().orElseThrow();
        TestSuite sorted = new TestSuite(wish.type().getName());
        Collections.list(new TestSuite(wish.type()).tests()).stream()
                .sorted(Comparator.comparing(test -> wish.ranks().getOrDefault(test.toString(), Integer.MAX_VALUE)))
                .forEach(sorted::addTest);
        return sorted;
    }

    /** The class's own runner, sorted. */
    public static final class SortingRunner extends Runner implements Filterable {

        /** How deep a runner may hide the one that does its work. */
        private static final int DEEPEST = 3;

        private final Optional<Runner> runner;

        public SortingRunner(Class<?> standIn) throws Throwable {
            Optional<JUnit4Order.Wish> wish = JUnit4Order.wish();
            runner = wish.isEmpty() ? Optional.empty() : Optional.of(sortedRunnerOf(wish.get()));
        }

        @Override
        public Description getDescription() {
            return runner.map(Runner::getDescription).orElse(Description.EMPTY);
        }

        @Override
        public void run(RunNotifier notifier) {
            runner.ifPresent(own -> own.run(notifier));
        }

        @Override
        public void filter(Filter filter) throws NoTestsRemainException {
            if (runner.isPresent()) {
                filter.apply(runner.get());
            }
        }

        private static Runner sortedRunnerOf(JUnit4Order.Wish wish) throws Throwable {
            if (isPlainJUnit3(wish.type())) {
                return new AllTests(JUnit4StandIn.class);
            }
            Runner runner = Request.aClass(wish.type()).getRunner();
            Sorter sorter = new Sorter(
                    Comparator.comparing(test -> wish.ranks().getOrDefault(test.getDisplayName(), Integer.MAX_VALUE)));
            findSortable(runner, DEEPEST).ifPresent(sorter::apply);
            return runner;
        }

        private static boolean isPlainJUnit3(Class<?> type) {
            return TestCase.class.isAssignableFrom(type)
                    && !type.isAnnotationPresent(RunWith.class)
                    && ReflectionSupport.findMethod(type, "suite").isEmpty();
        }

        /** Some runners, such as Mockito's, cannot sort but delegate to one that can. */
        private static Optional<Object> findSortable(Object runner, int depth) {
            if (runner instanceof Sortable) {
                return Optional.of(runner);
            }
            return depth == 0
                    ? Optional.empty()
                    : ReflectionSupport.findFields(
                                    runner.getClass(),
                                    field -> !Modifier.isStatic(field.getModifiers()),
                                    HierarchyTraversalMode.BOTTOM_UP)
                            .stream()
                            .flatMap(
                                    field -> ReflectionSupport.tryToReadFieldValue(field, runner).toOptional().stream())
                            .filter(value -> value instanceof Runner || value instanceof Filterable)
                            .flatMap(inner -> findSortable(inner, depth - 1).stream())
                            .findFirst();
        }
    }
}
