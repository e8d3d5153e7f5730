package dev.belljar.internal;

import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.ThreadAction;
import dev.belljar.internal.scope.PossibleTests;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.scope.SharedThreads;
import dev.belljar.internal.scope.ThreadOwner;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds a feature's value in the test that the calling thread works for, on behalf of an object that outlives the tests. It throws
 * rather than guess. Keep each instance in a static field.
 */
public final class FollowedValue<T> {

    private static final String KEEP_APART = "Put @Isolated on the classes whose tests use such a thread, or wrap its"
            + " executor with TestProperties.carryInto.";

    private final ScopeLocal<Values> ofScope = new ScopeLocal<>();
    private final InjectedFeature<T> feature;
    private final String noun;
    private final ThreadAction usedAnothers;
    private final ThreadAction usedLate;

    /** The noun is what messages call the value, such as {@code clock}. */
    public FollowedValue(InjectedFeature<T> feature, String noun) {
        this.feature = feature;
        this.noun = noun;
        this.usedAnothers = new ThreadAction("used", "the " + noun, " of another test", KEEP_APART);
        this.usedLate = new ThreadAction(
                "used", "the " + noun, " of this test", "If it is left over from that test, end it there.");
    }

    /** Says that the scope has the feature. A test that adds no settings has it if its class has. */
    public void offerIn(Scope scope) {
        valuesOf(scope);
    }

    /** Says that the user's code has received a value, which is its own if the field or parameter has the feature's annotation. */
    public void handedOut(Scope scope, T value, boolean own) {
        valuesOf(scope).add(value, own);
    }

    /** Returns the value, and creates it if the test has not asked for one. */
    public T get() {
        Scope certain = ThreadOwner.certain();
        Scope scope = certain != null ? certain : onlyPossible();
        // Mostly the values are right there.
        Values own = usesParents(scope) ? null : ofScope.own(scope);
        Values values = own != null ? own : valuesFor(scope);
        if (values == null) {
            throw lacksFeature(scope.test());
        }
        return values.followed();
    }

    /** A dynamic test has only its factory's values. An argument source and the making of an instance count as class-level code. */
    private static boolean usesParents(Scope scope) {
        return scope.kind() == Scope.Kind.TEST ? scope.isBeingPrepared() : scope.kind() != Scope.Kind.CLASS;
    }

    private @Nullable Values valuesFor(Scope scope) {
        Scope parent = scope.parent();
        Values outer = usesParents(scope) && parent != null ? valuesFor(parent) : null;
        Values known = outer != null ? outer : ofScope.own(scope);
        return known == null && scope.addsNoSettings() && ofScope.nearest(parent) != null ? valuesOf(scope) : known;
    }

    private Values valuesOf(Scope scope) {
        synchronized (scope) {
            Values values = ofScope.own(scope);
            if (values == null) {
                values = new Values(scope);
                ofScope.set(scope, values);
            }
            return values;
        }
    }

    private Scope onlyPossible() {
        Scope ended = ThreadOwner.outlived();
        if (ended != null) {
            throw refusal("for " + ended.test().name() + ", which has ended. Let that test wait for its tasks.");
        }
        Scope starter = ThreadOwner.current();
        List<RunningTest> possible = PossibleTests.ofCaller(
                starter,
                ofClass -> !ClassLevelCode.isDeclaredBy(ofClass.context().getRequiredTestClass()));
        if (possible.isEmpty()) {
            throw refusal("while no test with a " + noun + " was running. Use it only in tests that have "
                    + annotations() + ", and stop what uses it before they end.");
        }
        if (possible.size() > 1) {
            throw ambiguous(possible);
        }
        Scope scope = Scope.heldBy(possible.get(0));
        if (scope == null) {
            throw lacksFeature(possible.get(0));
        }
        if (starter == scope) {
            // A thread that the test has started may yet serve others, which then have to hear of it.
            SharedThreads.report(other -> other == scope ? null : usedAnothers);
        } else if (PossibleTests.mayBeLeftOver()) {
            scope.threadLog().add(usedLate, SharedThreads.caller());
        }
        return scope;
    }

    /** A server shows its client only that something went wrong, so the notes of the tests say what. */
    private IllegalStateException ambiguous(List<RunningTest> possible) {
        var action = new ThreadAction("got", "no " + noun, ", because several tests were running", KEEP_APART);
        for (RunningTest test : possible) {
            Scope scope = Scope.heldBy(test);
            if (scope != null) {
                scope.threadLog().add(action, SharedThreads.caller());
            }
        }
        List<String> names = possible.stream().map(RunningTest::name).sorted().toList();
        return refusal("while several tests were running, and it may work for any of them: "
                + Listing.of(names, UnaryOperator.identity()) + ". " + KEEP_APART);
    }

    private IllegalStateException lacksFeature(RunningTest test) {
        return refusal("for " + test.name() + ", which has no " + noun + ". Put " + annotations() + " on its class.");
    }

    private IllegalStateException refusal(String rest) {
        return new IllegalStateException(feature.type().getSimpleName() + ".ofRunningTest() was used by thread "
                + Text.quote(Thread.currentThread().getName()) + " " + rest);
    }

    private String annotations() {
        return "@Deterministic or @" + feature.annotation().orElseThrow().getSimpleName();
    }

    /** The values of one scope. That of its plain parameters is followed, unless it has received only one of its own. */
    private final class Values {
        private final Scope scope;

        /** Null until there is a value, and while several are equally likely. */
        private volatile @Nullable T followed;

        private boolean hasPlain;
        private int own;

        Values(Scope scope) {
            this.scope = scope;
        }

        synchronized void add(T value, boolean isOwn) {
            if (!isOwn) {
                hasPlain = true;
                followed = value;
            } else if (!hasPlain) {
                own++;
                followed = own == 1 ? value : null;
            }
        }

        T followed() {
            T known = followed;
            return known != null ? known : create();
        }

        private synchronized T create() {
            T known = followed;
            if (known != null) {
                return known;
            }
            if (own > 1) {
                throw refusal("for " + scope.test().name() + ", which has " + own + " " + noun + "s in fields or"
                        + " parameters with @"
                        + feature.annotation().orElseThrow().getSimpleName()
                        + ". Declare the one to follow as a parameter without that annotation.");
            }
            T created = feature.sharedIn(scope);
            followed = created;
            return created;
        }
    }
}
