package dev.belljar.jvm.internal.parent;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.io.TreeDeletion;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.report.FailureNote;
import dev.belljar.internal.scope.Scope;
import dev.belljar.jvm.internal.JvmSpec;
import dev.belljar.jvm.internal.NodeIds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.AssertionFailedError;

/**
 * A class or method that has a child of its own. It starts the child when that is first needed, and another one if the child ends
 * early. Each step returns what the node is to throw in the parent. JUnit runs all that shares a child on one thread.
 */
public final class Host {

    static final String DURING_TEST = "during the test";

    private interface Step {
        Optional<Throwable> take() throws IOException, InterruptedException;
    }

    private final Scope scope;
    private final Supplier<JvmSpec> declared;
    private final Invocations invocations = new Invocations();
    private final CaseNames names = new CaseNames();
    private @Nullable JvmSpec spec;
    private @Nullable PlannedTests planned;
    private @Nullable ChildRun child;
    private int started;

    /** The annotations are read once a test needs them, so that bad ones fail no disabled test. */
    public Host(Scope scope, Supplier<JvmSpec> declared) {
        this.scope = scope;
        this.declared = declared;
        scope.onEnd(this::dropChild);
    }

    JvmSpec spec() {
        if (spec == null) {
            spec = declared.get();
        }
        return spec;
    }

    boolean hasSpec() {
        return spec != null;
    }

    void meet(Goal node) {
        invocations.add(node.id());
    }

    /** Runs the set-up of a class. */
    Optional<Throwable> enter(Goal type) {
        if (planned().allRunElsewhere()) {
            return Optional.empty();
        }
        return attempt(type, "before the first test of the class", () -> {
            ChildRun run = childFor(type);
            run.enter(type);
            return run.results().take(type.id());
        });
    }

    Optional<Throwable> runTest(Goal test) {
        return attempt(test, DURING_TEST, () -> {
            ChildRun run = childFor(test);
            run.complete(test);
            // Another extension may have swallowed the failure of a test that did not exit.
            Optional<Throwable> thrown =
                    run.results().take(test.id()).or(() -> spec().missingExit().map(AssertionFailedError::new));
            thrown.filter(TimeoutException.class::isInstance)
                    .ifPresent(timeout -> timeout.addSuppressed(
                            FailureNote.withMessage(run.watch().lastOutput())));
            return thrown;
        });
    }

    /** Hands over the child with this index of a factory or dynamic container, if there is one. */
    Optional<Throwable> findDynamic(Goal container, int index, Consumer<ChildRun.Dynamic> found) {
        return attempt(container, "while the factory made its tests", () -> {
            ChildRun run = childFor(container);
            Optional<ChildRun.Dynamic> next = run.dynamicIn(container, index);
            next.ifPresent(found);
            return next.isPresent() ? Optional.empty() : run.results().take(container.id());
        });
    }

    /** Ends a template whose arguments JUnit has tried to read. If no child has yet shown whether it has more cases, one is asked. */
    Optional<Throwable> leaveTemplate(Goal template) {
        boolean hasNone = invocations.close(template);
        boolean lastHasExited =
                child == null && spec != null && spec.exitStatus().isPresent();
        if (!(hasNone || lastHasExited) || !isComparable(template)) {
            return leave(template);
        }
        return attempt(template, "while it made the cases", () -> {
            childFor(template).complete(template);
            return leave(template);
        });
    }

    /** Runs the tear-down of a node. At the host's own end, that includes the classes around it and the child's exit. */
    Optional<Throwable> leave(Goal node) {
        ChildRun run = child;
        if (run == null) {
            return Optional.empty();
        }
        boolean last = node.context() == scope.context();
        return attempt(node, "after the last test", () -> {
            if (last) {
                run.drain(node.context());
                awaitExit(run, node);
            } else if (run.hasEntered(node.id())) {
                run.complete(node);
            }
            return run.results()
                    .takeUnreported(last ? NodeIds.ENGINE : node.id())
                    .or(() -> surplusOf(node, run));
        });
    }

    private Optional<Throwable> attempt(Goal node, String when, Step step) {
        try {
            return step.take();
        } catch (EarlyEnd end) {
            boolean early = when.equals(DURING_TEST) && !requireNonNull(child).hasEntered(node.id());
            dropChild();
            return judge(end.facts, node, early ? "before the test began" : when);
        } catch (IOException e) {
            return Optional.of(new JUnitException(spec().origin() + ": cannot start a child JVM: " + e, e));
        } catch (InterruptedException e) {
            dropChild();
            Thread.currentThread().interrupt();
            return Optional.of(new JUnitException(
                    spec().origin() + ": the wait for the child JVM was interrupted, so the child was killed.", e));
        } catch (RuntimeException e) {
            dropChild();
            return Optional.of(e);
        }
    }

    private Optional<Throwable> judge(EarlyEnd.Facts facts, Goal node, String when) {
        EarlyEndReport report = new EarlyEndReport(facts, spec());
        BuildConsole console = scope.run().build().console();
        if (report.passes()) {
            report.warning().ifPresent(console::warn);
            requireNonNull(facts.awaited()).leftovers().forEach(folder -> new TreeDeletion(Path.of(folder)).tryOnce());
            return Optional.empty();
        }
        if (facts.cause() == EarlyEnd.Cause.NO_START && setup().cannotNameFolder(facts.lastOutput())) {
            return Optional.of(setup().unnameableFolder());
        }
        Throwable failure = console.shown(report.title(), report.failure(when));
        (facts.note().isEmpty()
                        ? ParentsNote.of(node.context(), scope.run(), spec().noteRows())
                        : FailureNote.withMessage(facts.note()))
                .attachTo(failure, console);
        return Optional.of(failure);
    }

    private Optional<Throwable> surplusOf(Goal template, ChildRun run) {
        return isComparable(template) && invocations.childHasMore(template, run.passedOver())
                ? Optional.of(new JUnitException(
                        spec().origin() + ": the child JVM has more than the " + invocations.countOf(template)
                                + " cases of the build's JVM, and has not run the others. " + Invocations.ADVICE))
                : Optional.empty();
    }

    private boolean isComparable(Goal template) {
        return invocations.isComparable(template) && !scope.run().build().picksInvocations();
    }

    private void awaitExit(ChildRun run, Goal node) throws InterruptedException {
        if (!run.watch().awaitExit(node.context())) {
            scope.run()
                    .build()
                    .console()
                    .warn(spec().origin() + ": a shutdown hook of the child JVM did not end within "
                            + ChildWatch.SHUTDOWN.toSeconds() + " s, so the child was killed.");
        }
        dropChild();
    }

    /** Without a plan, a random order can make a child pass over a test that comes later in the parent. */
    private ChildRun childFor(Goal node) throws IOException, InterruptedException {
        if (child != null && child.hasPassedOver(node.id())) {
            ChildRun behind = child;
            behind.drain(node.context());
            awaitExit(behind, node);
        }
        if (child == null) {
            Answers answers = new Answers(scope, spec(), setup(), planned(), ++started == 1);
            ChildWatch watch = new ChildWatch(
                    ChildProcess.start(answers),
                    new Relay(scope.run().build().console()),
                    scope.run().realTime());
            child = new ChildRun(
                    watch,
                    spec(),
                    setup(),
                    names,
                    scope.context().getRequiredTestClass().getClassLoader());
        }
        return child;
    }

    private void dropChild() {
        if (child != null) {
            child.watch().close();
            child = null;
        }
    }

    private ChildSetup setup() {
        return new ChildSetup(spec(), scope.run());
    }

    private PlannedTests planned() {
        if (planned == null) {
            planned = new PlannedTests(scope);
        }
        return planned;
    }
}
