package dev.belljar.order.child;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.order.model.DiscoveryRequests;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;

/**
 * Has another engine run batches in a given order and in one execution, although a class may be in several of them. With an
 * execution for each, what extensions start once for all classes would be closed after the first.
 *
 * <p>A launcher would merge equal selections, so each batch is discovered by itself under an ID of its own, as a suite does it.
 */
final class SequenceEngine implements TestEngine {

    private static final String BATCH = "batch";

    private final Map<String, TestEngine> engines = new HashMap<>();
    private final Map<String, String> settings;
    private SortedMap<Integer, List<UniqueId>> batches = new TreeMap<>();

    SequenceEngine(Map<String, String> settings) {
        this.settings = settings;
        ServiceLoader.load(TestEngine.class).forEach(engine -> engines.put(engine.getId(), engine));
    }

    /** Returns the number of the batch that a running node belongs to, or -1 for the engine. */
    static int batchOf(UniqueId running) {
        return running.getSegments().size() > 1
                ? Integer.parseInt(running.getSegments().get(1).getValue())
                : -1;
    }

    /** Returns the ID by which a running node was selected. */
    static UniqueId selectionOf(UniqueId running, String engine) {
        UniqueId id = UniqueId.forEngine(engine);
        for (UniqueId.Segment segment :
                running.getSegments().subList(2, running.getSegments().size())) {
            id = segment.getType().equals(PrivateNames.CLASS_INVOCATION_SEGMENT) ? id : id.append(segment);
        }
        return id;
    }

    /** Runs batches of one engine, which go by their numbers. */
    void run(SortedMap<Integer, List<UniqueId>> next, Launcher launcher, TestExecutionListener listener) {
        batches = next;
        launcher.execute(DiscoveryRequests.selecting(List.of(), settings).build(), listener);
    }

    @Override
    public String getId() {
        return "belljar-sequence";
    }

    @Override
    public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        TestEngine engine = delegate();
        TestDescriptor root = engine.discover(request, id);
        batches.forEach((number, tests) -> {
            UniqueId prefix = id.append(BATCH, number.toString());
            TestDescriptor found = engine.discover(
                    DiscoveryRequests.selecting(
                                    tests.stream()
                                            .map(test -> below(prefix, test))
                                            .toList(),
                                    settings)
                            .build(),
                    prefix);
            for (TestDescriptor child : List.copyOf(found.getChildren())) {
                found.removeChild(child);
                root.addChild(child);
            }
        });
        return root;
    }

    @Override
    public void execute(ExecutionRequest request) {
        delegate().execute(request);
    }

    private TestEngine delegate() {
        String id = ForkPlan.engineOf(requireNonNull(batches.get(batches.firstKey())));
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
