package dev.belljar.files;

import dev.belljar.internal.Given;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.Names;
import dev.belljar.internal.Scope;
import dev.belljar.internal.Site;
import dev.belljar.internal.Text;
import java.io.File;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads a site's workspace settings, and ties a workspace to a scope. */
final class WorkspaceFeature implements InjectedFeature<Workspace> {

    private static final List<Class<?>> JDK_TYPES = List.of(Path.class, File.class);

    /** Read when the extension is first registered, so that no test's own properties move the root for all others. */
    private static final WorkspaceRoot DEFAULT_ROOT =
            WorkspaceRoot.ofUser(System.getProperty("java.io.tmpdir"), System.getProperty("user.name", "user"));

    @Override
    public Class<Workspace> type() {
        return Workspace.class;
    }

    @Override
    public Optional<Class<? extends Annotation>> annotation() {
        return Optional.of(WithWorkspace.class);
    }

    @Override
    public List<Class<?>> jdkTypes() {
        return JDK_TYPES;
    }

    @Override
    public boolean resolvesJdkTypes(Site site) {
        return site.has(WithWorkspace.class);
    }

    @Override
    public void start(Scope scope) {
        planOf(scope);
    }

    @Override
    public Workspace create(Scope scope, Site site) {
        WorkspaceRun run = runOf(scope);
        Plan plan = site == scope.site() ? planOf(scope) : plan(scope, site, run);
        WorkspaceLease lease =
                new WorkspaceLease(run, label(scope, site), plan.storage(), plan.keep(), classPathOf(scope, run));
        scope.onClose(() -> lease.end(scope.failed()));
        scope.facts().add("workspace", site, lease::describeAfterFailure);
        plan.from().ifPresent(from -> fill(lease.workspace(), from));
        return lease.workspace();
    }

    @Override
    public Object convert(Workspace workspace, Class<?> jdkType, Site site) {
        if (jdkType == Path.class) {
            return workspace.root();
        }
        Optional<Given<Storage>> inMemory = inMemoryStorage(site);
        if (inMemory.isPresent()) {
            throw inMemory.get()
                    .problem("storage = %s is in memory, where a java.io.File cannot point, but %s asks for one."
                                    .formatted(inMemory.get().value(), Names.of(site.element()))
                            + " Take a Path or a Workspace, or use storage = DISK.");
        }
        return workspace.root().toFile();
    }

    private static WorkspaceRun runOf(Scope scope) {
        return scope.run()
                .shared(
                        WorkspaceRun.class,
                        settings -> new WorkspaceRun(
                                settings, DEFAULT_ROOT, scope.run().build()));
    }

    private static ClassPath classPathOf(Scope scope, WorkspaceRun run) {
        return run.classPathOf(scope.context().getRequiredTestClass());
    }

    /** The invocations of a template and the dynamic tests of a factory stand at their parent's site, and share its plan. */
    private static Plan planOf(Scope scope) {
        Scope parent = scope.parent();
        return parent != null && parent.site() == scope.site()
                ? planOf(parent)
                : scope.shared(Plan.class, () -> plan(scope, scope.site(), runOf(scope)));
    }

    private static Plan plan(Scope scope, Site site, WorkspaceRun run) {
        Optional<Given<Storage>> inMemory = inMemoryStorage(site);
        inMemory.ifPresent(MemoryFileSystems::requireJimfs);
        return new Plan(
                inMemory.map(Given::value).orElse(Storage.DISK),
                site.nearest(WithWorkspace.class, "keep", WithWorkspace::keep, Keep.DEFAULT)
                        .orElse(run.keep()),
                site.nearestText(WithWorkspace.class, "from", WithWorkspace::from)
                        .map(from -> new Given<>(from.parse(classPathOf(scope, run)::folder), from.origin())));
    }

    private static Optional<Given<Storage>> inMemoryStorage(Site site) {
        return site.nearest(WithWorkspace.class, "storage", WithWorkspace::storage, Storage.DEFAULT)
                .filter(storage -> storage.value() != Storage.DISK);
    }

    private static void fill(Workspace workspace, Given<Resource> from) {
        try {
            workspace.fill(from.value());
        } catch (IllegalArgumentException | UncheckedIOException e) {
            RuntimeException problem = from.problem(
                    "cannot fill the workspace from " + Text.quote(from.value().name()) + ". " + e.getMessage());
            problem.addSuppressed(e);
            throw problem;
        }
    }

    private static String label(Scope scope, Site site) {
        return site.variableName().isPresent()
                ? label(scope, scope.site()) + "-" + site.variableName().get()
                : scope.context()
                        .getTestMethod()
                        .map(method -> method.getName())
                        .orElseGet(() -> scope.context().getRequiredTestClass().getSimpleName());
    }

    /** A site's settings, checked. */
    private record Plan(Storage storage, Given<Keep> keep, Optional<Given<Resource>> from) {}
}
