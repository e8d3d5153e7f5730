package dev.belljar.hunt.cause.order;

import dev.belljar.hunt.cause.order.explain.Explanations;
import dev.belljar.hunt.cause.order.planner.FirstUseOrders;
import dev.belljar.hunt.cause.order.planner.TargetedOrders;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.Shard;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Decides which orders to try, the most promising first, and explains their failures by shared state. */
final class OrderSearch implements Search {

    /** Only shuffles show pollution through state that no scan sees, such as a library's. A small suite can afford twice as many. */
    private static final int SHUFFLES = 2;

    private static final int SMALL_SUITE = 400;

    private final Lab lab;
    private final TestOrders orders;
    private final Shard shard;
    private final Usage usage;
    private final List<List<SelectedTest>> shuffles = new ArrayList<>();
    private final TargetedOrders targeted;
    private final FirstUseOrders firstUses;
    private final OrdersForVictims forVictims;
    private final LastingState lasting;
    private final Explanations explanations;
    private final Set<String> keepOwnOrder = new TreeSet<>();
    private int shuffled;

    OrderSearch(Lab lab) {
        this.lab = lab;
        this.orders = lab.orders();
        this.shard = lab.settings().shard();
        this.usage = new Usage(orders);
        Random random = new Random(lab.settings().seed());
        for (int number = 0; number < (orders.normal().size() <= SMALL_SUITE ? 2 * SHUFFLES : SHUFFLES); number++) {
            List<SelectedTest> order = orders.shuffled(random);
            if (number % shard.count() == shard.count() - shard.number()
                    && !shuffles.contains(order)
                    && !order.equals(orders.normal())
                    && !order.equals(orders.reversed())) {
                shuffles.add(order);
            }
        }
        this.targeted = new TargetedOrders(lab, usage, random);
        this.firstUses = new FirstUseOrders(lab, usage);
        this.forVictims = new OrdersForVictims(lab, usage, firstUses, shuffles);
        this.lasting = new LastingState(lab, usage);
        this.explanations = new Explanations(lab, usage);
        lab.onRun(usage::learnFrom);
    }

    @Override
    public List<Step> firstSteps() {
        List<Step> steps = new ArrayList<>(List.of(
                Step.once("normal order", 1, () -> runAll("normal", orders.normal())),
                Step.once("reversed order", 1, this::runReversedOrder),
                new Step("the likeliest suspects", 1, targeted::runAmongFirst),
                new Step("first uses of classes", 0.5, firstUses::runNext)));
        if (!shuffles.isEmpty()) {
            steps.add(new Step("shuffled orders", shuffles.size(), this::runShuffles));
        }
        return steps;
    }

    @Override
    public List<Step> laterSteps() {
        List<Step> steps = new ArrayList<>(new RunsAlone(lab, usage, explanations).steps());
        steps.add(Step.once("further culprits", 0, explanations::findLastCulprits));
        steps.add(Step.once("fields of libraries", 0, explanations::tryLibraries));
        steps.add(new Step("the remaining suspects", TargetedOrders.SUITES_AT_LAST, targeted::runAmongLast));
        return steps;
    }

    @Override
    public List<Step> stepsWithOtherTests() {
        return forVictims.steps();
    }

    @Override
    public List<Experiment> worthRepeating() {
        Stream<List<SelectedTest>> tried = lab.focus().isNarrow()
                ? forVictims.likeliest().stream()
                : Stream.concat(targeted.tried().stream(), Stream.of(orders.reversed()));
        return tried.map(Experiment::plain).toList();
    }

    @Override
    public List<SelectedTest> likelyCulprits(SelectedTest victim, List<SelectedTest> earlier, boolean makesPass) {
        return usage.likelyCulprits(victim, earlier, makesPass);
    }

    @Override
    public void describe(List<Diagnosis> confirmed) {
        explanations.describe(confirmed);
    }

    @Override
    public void findFurther(Diagnosis diagnosis) {
        explanations.findFurther(diagnosis);
    }

    @Override
    public Optional<Lasting> lastingStateOf(SelectedTest test, boolean canPass) {
        return lasting.of(test, canPass);
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        Map<String, String> notRewritten = usage.notRewritten();
        if (!notRewritten.isEmpty()) {
            notes.add("Reads could not be recorded in " + Listing.of(notRewritten.keySet(), lab.names()::ofTest) + " ("
                    + Text.escape(notRewritten.values().iterator().next())
                    + "). Every test counts as a reader of the fields that are used there.");
        }
        if (!keepOwnOrder.isEmpty()) {
            notes.add("The methods of " + Listing.of(keepOwnOrder, lab.names()::ofTest)
                    + " ran only in the order that their runner or engine chose.");
        }
        int untried = targeted.untried();
        if (untried > 0) {
            notes.add(
                    "Weak suspects were only sampled: " + untried + (untried == 1 ? " test leaves" : " tests leave")
                            + " state changed, and did not run before every test that reads it. Shards, or another belljar.hunt.seed, try more of them.");
        }
        if (firstUses.isCutShort()) {
            notes.add("The tests that could be the first to use a class were only sampled. Shards try more of them.");
        }
        return notes;
    }

    private List<ForkRun> runAll(String name, List<SelectedTest> order) {
        return lab.provokeWatching(name + " order", Experiment.plain(order));
    }

    private void runReversedOrder() {
        runAll("reversed", orders.reversed()).forEach(this::noteOwnOrders);
        targeted.leaveToOtherShards(shard);
    }

    private boolean runShuffles() {
        List<List<SelectedTest>> next =
                shuffles.stream().skip(shuffled).limit(lab.settings().forks()).toList();
        lab.progress("shuffled order " + (shuffled + 1) + " of " + shuffles.size());
        lab.provoke(next.stream().map(Experiment::scanning).toList());
        shuffled += next.size();
        return shuffled < shuffles.size();
    }

    private void noteOwnOrders(ForkRun run) {
        List<SelectedTest> ran = run.testsBefore(run.results().size());
        Iterator<SelectedTest> wanted = run.experiment().order().stream()
                .filter(Set.copyOf(ran)::contains)
                .iterator();
        ran.stream()
                .filter(test -> wanted.hasNext() && !wanted.next().equals(test))
                .forEach(test -> keepOwnOrder.add(test.outermostClass()));
    }
}
