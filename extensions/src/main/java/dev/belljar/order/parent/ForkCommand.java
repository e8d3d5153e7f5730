package dev.belljar.order.parent;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.order.child.ForkAgent;
import dev.belljar.order.child.ForkMain;
import dev.belljar.order.child.ForkPlan;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Probe;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.project.ProjectCode;
import dev.belljar.order.run.JUnit4Cases;
import dev.belljar.order.settings.FixedSettings;
import dev.belljar.order.settings.HuntSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.UniqueId;

/** Prepares the start of the hunt's forks: JVMs like this one, each with its plan and, if it scans, with the agent. */
final class ForkCommand {

    private final JvmCommand jvm = new JvmCommand();
    private final Map<String, String> settings;
    private final List<String> options;
    private final Optional<Path> workspaces;
    private final ProjectCode project;
    private final List<List<UniqueId>> cases;
    private final Map<String, String> properties;

    /** The options are for every fork, and may give it another temporary folder than its own. */
    ForkCommand(TestOrders orders, Map<String, String> settings, List<String> options, Path huntFolder) {
        this.options = options;
        this.workspaces = ForkWorkspaces.rootFor(settings, options, huntFolder);
        this.settings = new HashMap<>(settings);
        workspaces.ifPresent(root -> this.settings.put(FixedSettings.WORKSPACE_ROOT, root.toString()));
        this.cases = JUnit4Cases.byMethod(
                orders.normal().stream().map(SelectedTest::id).toList());
        this.project = ProjectCode.find(
                jvm.codeEntries(),
                orders.normal().stream().map(SelectedTest::className).distinct().toList(),
                Path.of(""));
        this.properties = jvm.inheritableProperties(System.getProperties());
        // Else a fork would warn that its settings outrank the command line.
        properties.replaceAll(
                (key, value) -> key.startsWith("belljar.") ? this.settings.getOrDefault(key, value) : value);
    }

    /** Returns the root of the forks' workspaces, unless each has its own. */
    Optional<Path> workspaces() {
        return workspaces;
    }

    /** A fork of quick tests ends before the optimising compiler could pay off. */
    ProcessBuilder prepare(Path folder, List<Experiment> experiments, boolean reloads, boolean quickTests)
            throws IOException {
        List<ForkPlan.Run> runs = experiments.stream()
                .map(each -> new ForkPlan.Run(SelectedTest.idsInBatches(each.order()), each.probe()))
                .toList();
        boolean scans = experiments.stream().anyMatch(each -> each.probe().scans());
        boolean withLibraries = experiments.get(0).probe().scope() == Probe.Scope.LIBRARIES_TOO;
        Machine machine = experiments.get(0).machine();
        Map<String, String> inherited = new HashMap<>(properties);
        inherited.keySet().removeIf(machine::decides);
        new ForkPlan(
                        reloads,
                        machine.hashes().skipped(),
                        runs,
                        machine.factors().isEmpty() ? List.of() : casesAmong(experiments),
                        settings,
                        inherited,
                        new ProjectCode(project.paths(), withLibraries))
                .write(folder.resolve(ForkMain.PLAN_FILE));
        List<String> additions = new ArrayList<>(options);
        additions.addAll(JvmCommand.asImitation(machine.prepare(folder)));
        if (scans) {
            additions.add("-javaagent:" + writeAgent(folder));
        }
        Map<String, Optional<String>> removed = Stream.of(HuntSettings.REPLAY, HuntSettings.MACHINE)
                .collect(Collectors.toMap(BuildTool::variableFor, setting -> Optional.empty()));
        List<String> defaults = quickTests ? List.of("-XX:TieredStopAtLevel=1") : List.of();
        return jvm.prepare(
                ForkMain.class, folder, new JvmCommand.Differences(defaults, additions, removed, property -> false));
    }

    private List<List<UniqueId>> casesAmong(List<Experiment> experiments) {
        Set<UniqueId> tests = experiments.stream()
                .flatMap(each -> each.order().stream())
                .map(SelectedTest::id)
                .collect(Collectors.toSet());
        return cases.stream()
                .filter(ofMethod -> ofMethod.stream().anyMatch(tests::contains))
                .toList();
    }

    private static Path writeAgent(Path folder) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", ForkAgent.class.getName());
        Path jar = folder.resolve("agent.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }
}
