package dev.belljar.hunt.fork;

import dev.belljar.hunt.fork.child.ForkAgent;
import dev.belljar.hunt.fork.child.ForkMain;
import dev.belljar.hunt.fork.child.ForkPlan;
import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.fork.sequence.JUnit4Cases;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.HashCodes;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.FixedSettings;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.fork.ClassDataArchive;
import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.io.TreeDeletion;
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
import org.junit.platform.engine.UniqueId;

/** Prepares the start of the hunt's forks: JVMs like this one, each with its plan and, where needed, with the agent. */
final class ForkCommand implements AutoCloseable {

    private final JvmCommand jvm = new JvmCommand();
    private final Map<String, String> settings;
    private final List<String> options;
    private final Optional<Path> workspaces;
    private final ClassDataArchive archive;
    private final ProjectCode project;
    private final List<List<UniqueId>> cases;
    private final Map<String, String> properties;

    private final LeftFiles leftFiles;

    /** The options are for every fork, and may give it another temporary folder than its own. */
    ForkCommand(TestOrders orders, Map<String, String> settings, List<String> options, Path huntFolder, Path reports) {
        this.options = options;
        this.leftFiles = new LeftFiles(reports);
        this.archive = new ClassDataArchive(huntFolder, 0, false);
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

    LeftFiles leftFiles() {
        return leftFiles;
    }

    /** Has further forks start without the class-data archive, and returns whether they had one. */
    boolean giveUpArchive() {
        return archive.giveUp();
    }

    /** Deletes what the forks have shared. */
    @Override
    public void close() {
        archive.close();
        workspaces.ifPresent(root -> new TreeDeletion(root).tryOnce());
    }

    /** A fork of quick tests ends before the optimising compiler could pay off. */
    ProcessBuilder prepare(
            Path folder, List<Experiment> experiments, boolean reloads, boolean keepsFailures, boolean quickTests)
            throws IOException {
        List<ForkPlan.Run> runs = experiments.stream()
                .map(each -> new ForkPlan.Run(
                        SelectedTest.idsInBatches(each.order()),
                        each.probe(),
                        each.variations().instructions()))
                .toList();

        boolean withLibraries = experiments.get(0).probe().scope() == Probe.Scope.LIBRARIES_TOO;
        Variations variations = experiments.get(0).variations();
        HashCodes hashes = experiments.get(0).hashes();
        Map<String, String> inherited = new HashMap<>(properties);
        variations.all().forEach(variation -> inherited.keySet().removeIf(variation::decides));
        inherited.putAll(variations.settings());
        Map<String, String> ownSettings = new HashMap<>(settings);
        ownSettings.putAll(variations.settings());
        new ForkPlan(
                        reloads,
                        keepsFailures,
                        hashes.skipped(),
                        runs,
                        variations.isEmpty() ? List.of() : casesAmong(experiments),
                        ownSettings,
                        inherited,
                        new ProjectCode(project.paths(), withLibraries),
                        leftFiles.aside)
                .write(folder.resolve(ForkMain.PLAN_FILE));
        List<String> additions = new ArrayList<>(options);
        List<String> varied = new ArrayList<>(hashes.options());
        for (Variation variation : variations.all()) {
            varied.addAll(variation.prepare(folder));
        }
        additions.addAll(JvmCommand.asImitation(varied));
        if (keepsFailures) {
            leftFiles.leaveInPlace();
        }
        if ((!keepsFailures && leftFiles.areToBeWatchedIn(experiments, folder))
                || experiments.stream().anyMatch(Experiment::isWatched)) {
            additions.add("-javaagent:" + writeAgent(folder));
        }
        Map<String, Optional<String>> removed = HuntSettings.NOT_FOR_FORKS.stream()
                .collect(Collectors.toMap(BuildTool::variableFor, setting -> Optional.empty()));
        List<String> defaults = quickTests ? List.of("-XX:TieredStopAtLevel=1") : List.of();
        return jvm.prepare(
                ForkMain.class,
                folder,
                new JvmCommand.Differences(defaults, additions, removed, property -> false),
                archive);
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
        manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
        Path jar = folder.resolve("agent.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }
}
