package dev.belljar.order;

import dev.belljar.internal.BuildTool;
import dev.belljar.internal.Given;
import dev.belljar.internal.Text;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs a finding's tests in their order, in the build's own JVM, where a debugger can reach them. The last execution of a class is
 * left to the build, so that the victim fails as itself; the earlier ones are run beforehand.
 */
final class Replay {

    private Replay() {}

    static String command(List<Subject> sequence, Map<String, String> settings) {
        List<List<Subject>> batches = Subject.batches(sequence);
        Map<String, String> all = new TreeMap<>(settings);
        if (sequence.size() > 1 || BuildTool.inUse() == BuildTool.OTHER) {
            all.put(
                    HuntSettings.REPLAY,
                    sequence.stream()
                            .map(subject -> subject.name().replace("%", "%25").replace(",", "%2C"))
                            .collect(Collectors.joining(",")));
        }
        return BuildTool.inUse()
                .command(
                        batches.get(batches.size() - 1).stream()
                                .map(Subject::selector)
                                .distinct()
                                .toList(),
                        all);
    }

    static void prepare(
            Given<String> names,
            Catalogue selected,
            Collection<TestDescriptor> engines,
            ConfigurationParameters parameters) {
        Map<String, String> settings = ForkSettings.from(parameters).values();
        List<Subject> sequence = Stream.of(names.value().split(","))
                .map(name -> name.strip().replace("%2C", ",").replace("%25", "%"))
                .flatMap(name -> find(name, selected, settings, names).stream())
                .toList();
        List<List<Subject>> batches = Subject.batches(sequence);
        List<Subject> last = batches.isEmpty() ? List.of() : batches.get(batches.size() - 1);
        if (last.isEmpty() || !selected.normal().containsAll(last)) {
            throw names.problem("the last of these tests is not among those that the build selected. Select it too.");
        }
        Launcher launcher = LauncherFactory.create(LauncherConfig.builder()
                .enableTestExecutionListenerAutoRegistration(false)
                .enableLauncherSessionListenerAutoRegistration(false)
                .build());
        for (List<Subject> batch : batches.subList(0, batches.size() - 1)) {
            launcher.execute(ForkPlan.request(batch.stream().map(Subject::id).toList(), settings));
        }
        keepOnly(last.stream().map(selected::descriptorOf).toList(), engines);
    }

    private static List<Subject> find(
            String name, Catalogue selected, Map<String, String> settings, Given<String> names) {
        Predicate<Subject> named = subject -> subject.name().equals(name);
        List<Subject> found = selected.normal().stream().filter(named).toList();
        if (found.isEmpty()) {
            found = discover(name.replaceFirst("#.*", ""), settings).stream()
                    .filter(named)
                    .toList();
        }
        if (found.isEmpty()) {
            throw names.problem("there is no test " + Text.quote(name)
                    + ". Give names such as shop.CartTest#adds, with commas between.");
        }
        return found;
    }

    private static List<Subject> discover(String className, Map<String, String> settings) {
        if (className.isBlank()
                || ReflectionSupport.tryToLoadClass(className).toOptional().isEmpty()) {
            // An inherited nested class is found through its outer one.
            return className.contains("$")
                    ? discover(className.substring(0, className.lastIndexOf('$')), settings)
                    : List.of();
        }
        Map<TestDescriptor, List<TestDescriptor>> children = new LinkedHashMap<>();
        PostDiscoveryFilter collect = descriptor -> {
            descriptor
                    .getParent()
                    .ifPresent(parent -> children.computeIfAbsent(parent, key -> List.copyOf(parent.getChildren())));
            return FilterResult.included(null);
        };
        LauncherFactory.create(LauncherConfig.builder()
                        .enableLauncherSessionListenerAutoRegistration(false)
                        .build())
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(DiscoverySelectors.selectClass(className))
                        .filters(collect)
                        .configurationParameters(settings)
                        .build());
        List<TestDescriptor> engines = children.keySet().stream()
                .filter(each -> each.getUniqueId().getSegments().size() == 1)
                .toList();
        return new Catalogue(engines, parent -> children.getOrDefault(parent, List.of())).normal();
    }

    /** Engines run children in the order in which they were added. */
    private static void keepOnly(List<TestDescriptor> tests, Collection<TestDescriptor> engines) {
        Map<TestDescriptor, Set<TestDescriptor>> children = new LinkedHashMap<>();
        engines.forEach(engine -> children.put(engine, new LinkedHashSet<>()));
        for (TestDescriptor test : tests) {
            for (TestDescriptor each = test;
                    each.getParent().isPresent();
                    each = each.getParent().get()) {
                children.computeIfAbsent(each.getParent().get(), parent -> new LinkedHashSet<>())
                        .add(each);
            }
        }
        // A parameterized class keeps its children to itself.
        children.keySet().removeIf(parent -> parent.getChildren().isEmpty());
        children.forEach((parent, kept) -> {
            List.copyOf(parent.getChildren()).forEach(parent::removeChild);
            kept.forEach(parent::addChild);
        });
    }
}
