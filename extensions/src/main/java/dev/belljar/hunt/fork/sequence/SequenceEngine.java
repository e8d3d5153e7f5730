package dev.belljar.hunt.fork.sequence;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.model.tests.EngineContext;
import dev.belljar.internal.fork.DescriptorOrder;
import dev.belljar.internal.fork.IdSelection;
import dev.belljar.internal.platform.PrivateNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherConfig;

/**
 * Has other engines run batches in a given order. Neighbours of one engine and suite share an execution, although a class may be in several of
 * them. With an execution for each, what extensions keep for all classes would be closed after the first.
 *
 * <p>A launcher would merge equal selections, so each batch is discovered by itself under an ID of its own, as a suite does it.
 */
public final class SequenceEngine implements TestEngine {

    private static final String BATCH = "batch";

    private final Map<String, TestEngine> engines = new HashMap<>();
    private final Map<String, String> outerSettings;
    private final OpenSuites suites = new OpenSuites();
    private Map<String, String> settings;
    private List<List<UniqueId>> batches = List.of();
    private int from;
    private int to;

    public SequenceEngine(Map<String, String> settings) {
        this.outerSettings = settings;
        this.settings = settings;
        ServiceLoader.load(TestEngine.class).forEach(engine -> engines.put(engine.getId(), engine));
    }

    /** Returns the number of the batch that a running node belongs to, or -1 for the engine. */
    public static int batchOf(UniqueId running) {
        return running.getSegments().size() > 1
                ? Integer.parseInt(running.getSegments().get(1).getValue())
                : -1;
    }

    /** Returns the ID by which a running node of this batch was selected. */
    public static UniqueId selectionOf(UniqueId running, List<UniqueId> batch) {
        List<UniqueId.Segment> selected = batch.get(0).getSegments();
        UniqueId id = UniqueId.forEngine(selected.get(0).getValue());
        for (UniqueId.Segment segment :
                running.getSegments().subList(2, running.getSegments().size())) {
            if (JUnit4Order.isStandIn(segment)) {
                id = id.append(selected.get(1));
            } else if (!segment.getType().equals(PrivateNames.CLASS_INVOCATION_SEGMENT)) {
                id = id.append(segment);
            }
        }
        return id;
    }

    /** Returns the configuration of a launcher that has no other engine, and no listener that would record each experiment as a result. */
    public LauncherConfig.Builder launcherConfig() {
        return LauncherConfig.builder()
                .enableTestEngineAutoRegistration(false)
                .enableTestExecutionListenerAutoRegistration(false)
                .addTestEngines(this);
    }

    /** Runs groups of tests that are one execution of a class each. */
    public void run(List<List<UniqueId>> sequence, Launcher launcher, TestExecutionListener listener) {
        batches = sequence;
        for (from = 0; from < batches.size(); from = to) {
            to = from + 1;
            while (to < batches.size() && contextOf(to).equals(contextOf(from))) {
                to++;
            }
            settings = OpenSuites.settingsWithin(contextOf(from).suites(), outerSettings);
            launcher.execute(DiscoveryRequests.under(settings).build(), listener);
            // A suite ends in an execution without batches, whose failure belongs to no test.
            from = to;
            while (suites.hasOtherThan(to < batches.size() ? contextOf(to).suites() : List.of())) {
                launcher.execute(DiscoveryRequests.under(settings).build(), listener);
            }
        }
    }

    @Override
    public String getId() {
        return "belljar-sequence";
    }

    @Override
    public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        if (from == to) {
            return new EngineDescriptor(id, "The end of a suite");
        }
        TestDescriptor root = delegate().discover(request, id);
        for (int number = from; number < to; number++) {
            TestDescriptor found = discoverBatch(batches.get(number), id.append(BATCH, Integer.toString(number)));
            for (TestDescriptor child : List.copyOf(found.getChildren())) {
                found.removeChild(child);
                root.addChild(child);
            }
        }
        return root;
    }

    @Override
    public void execute(ExecutionRequest request) {
        TestDescriptor root = request.getRootTestDescriptor();
        EngineExecutionListener listener = request.getEngineExecutionListener();
        if (from == to) {
            listener.executionStarted(root);
            listener.executionFinished(
                    root,
                    suites.closeInnermost().map(TestExecutionResult::failed).orElse(TestExecutionResult.successful()));
            return;
        }
        suites.open(contextOf(from).suites())
                .ifPresentOrElse(
                        failure -> failEachClass(root, failure, listener),
                        () -> delegate().execute(request));
    }

    private static void failEachClass(TestDescriptor root, Throwable failure, EngineExecutionListener listener) {
        listener.executionStarted(root);
        for (TestDescriptor type : root.getChildren()) {
            listener.executionStarted(type);
            listener.executionFinished(type, TestExecutionResult.failed(failure));
        }
        listener.executionFinished(root, TestExecutionResult.successful());
    }

    private TestDescriptor discoverBatch(List<UniqueId> tests, UniqueId prefix) {
        if (tests.size() == 1) {
            return discover(tests, prefix);
        }
        if (contextOf(from).engine().equals(JUnit4Order.ENGINE)) {
            return JUnit4Order.discover(tests, selection -> discover(selection, prefix));
        }
        TestDescriptor found = discover(tests, prefix);
        Map<UniqueId, Integer> ranks = new HashMap<>();
        for (UniqueId test : tests) {
            for (UniqueId id = below(prefix, test); !id.equals(prefix); id = id.removeLastSegment()) {
                ranks.putIfAbsent(id, ranks.size());
            }
        }
        sortChildren(found, ranks);
        return found;
    }

    private TestDescriptor discover(List<UniqueId> tests, UniqueId prefix) {
        IdSelection selection =
                new IdSelection(tests.stream().map(test -> below(prefix, test)).toList());
        TestDescriptor found = delegate()
                .discover(
                        DiscoveryRequests.under(settings)
                                .selectors(selection.selectors())
                                .build(),
                        prefix);
        selection.narrow(found);
        return found;
    }

    private static void sortChildren(TestDescriptor parent, Map<UniqueId, Integer> ranks) {
        DescriptorOrder.sortChildren(parent, child -> ranks.getOrDefault(child.getUniqueId(), Integer.MAX_VALUE));
        parent.getChildren().forEach(child -> sortChildren(child, ranks));
    }

    private EngineContext contextOf(int batch) {
        return EngineContext.of(batches.get(batch).get(0));
    }

    private TestEngine delegate() {
        String id = contextOf(from).engine();
        return requireNonNull(engines.get(id), () -> "The test engine " + id + " is not a service on the class path.");
    }

    private static UniqueId below(UniqueId prefix, UniqueId test) {
        UniqueId id = prefix;
        for (UniqueId.Segment segment :
                test.getSegments().subList(1, test.getSegments().size())) {
            id = id.append(segment);
        }
        return id;
    }
}
