package dev.belljar.files;

import dev.belljar.files.internal.ClassPathResources;
import dev.belljar.files.internal.FileTree;
import dev.belljar.files.internal.WorkspaceRoot;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.io.File;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads the workspace settings, and ties a workspace to a scope. */
final class WorkspaceFeature implements InjectedFeature<Workspace> {

    private static final List<Class<?>> JDK_TYPES = List.of(Path.class, File.class);

    /** Read when the extension is first registered, so that no test's own properties move the root for all others. */
    private static final String TEMP_FOLDER = System.getProperty("java.io.tmpdir");

    private static final String USER = System.getProperty("user.name", "user");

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
    public boolean resolvesJdkTypes(AnnotationLookup annotations) {
        return annotations.has(WithWorkspace.class);
    }

    @Override
    public boolean waitsUntilAskedIn(Scope test) {
        return true;
    }

    @Override
    public void start(Scope scope) {
        planOf(scope);
    }

    @Override
    public Workspace create(Scope scope, AnnotationLookup annotations) {
        WorkspaceRun run = runOf(scope);
        Plan plan = annotations == scope.annotations() ? planOf(scope) : plan(scope, annotations, run);
        ConfiguredValue<Keep> keep = scope.isStandIn() ? new ConfiguredValue<>(Keep.NEVER, "a stand-in") : plan.keep();
        if (keep.value() == Keep.ALWAYS) {
            scope.run().build().leftovers().keep();
        }
        WorkspaceLease lease =
                new WorkspaceLease(run, label(scope, annotations), plan.storage(), keep, classPathOf(scope, run));
        scope.onClose(() -> lease.end(scope.failed()));
        scope.note().add("workspace", annotations, () -> lease.describeAfterFailure(scope.isAbandoned()));
        plan.from().ifPresent(from -> fill(lease.workspace(), from));
        return lease.workspace();
    }

    @Override
    public Object convert(Workspace workspace, Class<?> jdkType, AnnotationLookup annotations) {
        if (jdkType == Path.class) {
            return workspace.root();
        }
        Optional<ConfiguredValue<Storage>> inMemory = inMemoryStorage(annotations);
        if (inMemory.isPresent()) {
            throw inMemory.get()
                    .problem("storage = %s is in memory, where a java.io.File cannot point, but %s asks for one."
                                    .formatted(inMemory.get().value(), Names.of(annotations.element()))
                            + " Take a Path or a Workspace, or use storage = DISK.");
        }
        return workspace.root().toFile();
    }

    private static WorkspaceRun runOf(Scope scope) {
        BuildRun build = scope.run().build();
        return scope.run()
                .shared(
                        WorkspaceRun.class,
                        settings -> new WorkspaceRun(
                                settings,
                                WorkspaceRoot.ofUser(build.parentsTempFolder().orElse(TEMP_FOLDER), USER),
                                build));
    }

    private static ClassPathResources classPathOf(Scope scope, WorkspaceRun run) {
        return run.classPathOf(scope.context().getRequiredTestClass());
    }

    /** The invocations of a template and the dynamic tests of a factory have their parent's annotations, and share its plan. */
    private static Plan planOf(Scope scope) {
        Scope parent = scope.parent();
        return parent != null && parent.annotations() == scope.annotations()
                ? planOf(parent)
                : scope.shared(Plan.class, () -> plan(scope, scope.annotations(), runOf(scope)));
    }

    private static Plan plan(Scope scope, AnnotationLookup annotations, WorkspaceRun run) {
        Optional<ConfiguredValue<Storage>> inMemory = inMemoryStorage(annotations);
        inMemory.ifPresent(MemoryFileSystems::requireJimfs);
        return new Plan(
                inMemory.map(ConfiguredValue::value).orElse(Storage.DISK),
                annotations
                        .nearest(WithWorkspace.class, "keep", WithWorkspace::keep, Keep.DEFAULT)
                        .orElse(run.keep()),
                annotations
                        .nearestText(WithWorkspace.class, "from", WithWorkspace::from)
                        .map(from ->
                                new ConfiguredValue<>(from.parse(classPathOf(scope, run)::folder), from.origin())));
    }

    private static Optional<ConfiguredValue<Storage>> inMemoryStorage(AnnotationLookup annotations) {
        return annotations
                .nearest(WithWorkspace.class, "storage", WithWorkspace::storage, Storage.DEFAULT)
                .filter(storage -> storage.value() != Storage.DISK);
    }

    private static void fill(Workspace workspace, ConfiguredValue<FileTree> from) {
        try {
            workspace.fill(from.value());
        } catch (IllegalArgumentException | UncheckedIOException e) {
            RuntimeException problem = from.problem(
                    "cannot fill the workspace from " + Text.quote(from.value().name()) + ". " + e.getMessage());
            problem.addSuppressed(e);
            throw problem;
        }
    }

    private static String label(Scope scope, AnnotationLookup annotations) {
        return annotations.variableName().isPresent()
                ? label(scope, scope.annotations()) + "-"
                        + annotations.variableName().get()
                : scope.context()
                        .getTestMethod()
                        .map(method -> method.getName())
                        .orElseGet(() -> scope.context().getRequiredTestClass().getSimpleName());
    }

    /** The settings of one element, checked. */
    private record Plan(Storage storage, ConfiguredValue<Keep> keep, Optional<ConfiguredValue<FileTree>> from) {}
}
