package dev.belljar.hunt.fork.child;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.fork.child.access.AccessTransformer;
import dev.belljar.hunt.fork.child.access.CallTransformer;
import dev.belljar.hunt.fork.child.access.SiteTransformer;
import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.files.CreatedFiles;
import dev.belljar.hunt.fork.child.files.FileCalls;
import dev.belljar.hunt.fork.child.files.Places;
import dev.belljar.hunt.fork.child.state.WatchedFields;
import dev.belljar.hunt.fork.child.threads.TimingWatch;
import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.settings.FixedSettings;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.function.Try;

/** The agent through which a fork sees which files it creates, and a watching one its state or its threads. */
public final class ForkAgent {

    /** Static, because the JVM has no other way from an agent to the main class. */
    private static @Nullable Instrumentation instrumentation;

    private final ProjectCode project;
    private final CreatedFiles created;
    private final Optional<AccessTransformer> transformer;
    private final SiteTransformer sites;

    private ForkAgent(
            ProjectCode project, CreatedFiles created, Optional<AccessTransformer> transformer, SiteTransformer sites) {
        this.project = project;
        this.created = created;
        this.transformer = transformer;
        this.sites = sites;
    }

    public static void premain(@Nullable String options, Instrumentation given) {
        instrumentation = given;
    }

    /** Begins to rewrite classes, unless the fork was started without the agent. Other agents have their turn first. */
    static Optional<ForkAgent> start(ForkPlan plan, Path folder) {
        Instrumentation agent = instrumentation;
        if (agent == null) {
            return Optional.empty();
        }
        List<Probe> scans = plan.runs().stream()
                .map(ForkPlan.Run::probeOfState)
                .filter(Probe::scans)
                .toList();

        List<WatchedMethods> methods = new ArrayList<>(List.of(FileCalls.ENTRIES, FileCalls.TEMP_FILES));
        boolean watchesThreads = plan.runs().stream().anyMatch(ForkPlan.Run::watchesThreads);
        if (watchesThreads) {
            methods.addAll(TimingWatch.METHODS);
        }
        if (!scans.isEmpty()) {
            methods.addAll(StateWatch.methodsFor(scans));
        }
        List<Path> own = new ArrayList<>(List.of(requireNonNull(folder.getParent()), plan.aside()));
        Optional.ofNullable(plan.settings().get(FixedSettings.WORKSPACE_ROOT))
                .flatMap(root -> Try.call(() -> Path.of(root)).toOptional())
                .ifPresent(own::add);
        CreatedFiles created = new CreatedFiles(new Places(own), folder, plan.aside());
        CallTransformer.start(agent, methods);
        SiteTransformer sites = new SiteTransformer(plan.project());
        if (watchesThreads) {
            agent.addTransformer(sites);
        }
        return Optional.of(new ForkAgent(
                plan.project(),
                created,
                scans.isEmpty() ? Optional.empty() : Optional.of(rewriteProject(agent, plan.project(), scans)),
                sites));
    }

    private static AccessTransformer rewriteProject(Instrumentation agent, ProjectCode project, List<Probe> scans) {
        WatchedFields.grantAccess(agent);
        AccessTransformer transformer = new AccessTransformer(
                project,
                StateWatch.instanceFieldsFor(scans),
                (module, read) -> agent.redefineModule(module, Set.of(read), Map.of(), Map.of(), Set.of(), Map.of()));
        agent.addTransformer(transformer);
        return transformer;
    }

    /** Begins to watch an experiment if it scans. The predicate tells its class loaders from those of earlier ones. */
    Optional<StateWatch> watch(Probe probe, Predicate<ClassLoader> isCurrent) {
        return transformer
                .filter(any -> probe.scans())
                .map(rewriting -> new StateWatch(rewriting, created, project, probe, isCurrent));
    }

    /** Begins to watch the threads of an experiment that asks for it. */
    Optional<TimingWatch> watchThreads(ForkPlan.Run run) {
        return run.watchesThreads()
                ? Optional.of(new TimingWatch(sites, run.probe().equals(Probe.THREADS), run.pauses()))
                : Optional.empty();
    }

    void setFilesBack() {
        created.setBack();
    }
}
