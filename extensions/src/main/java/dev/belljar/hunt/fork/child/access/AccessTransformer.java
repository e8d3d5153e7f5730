package dev.belljar.hunt.fork.child.access;

import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.platform.PrivateNames;
import java.lang.instrument.ClassFileTransformer;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Rewrites the project's classes as they are loaded, and keeps account of those that it has to leave as they are. */
public final class AccessTransformer implements ClassFileTransformer {

    /**
     * A class of the project that is being loaded.
     *
     * @param constants the names of its compile-time constants
     */
    public record LoadedClass(String name, ClassLoader loader, Set<String> constants) {}

    private record Rewritten(Optional<ByteBuffer> bytes, Set<String> constants) {}

    private final ProjectCode project;
    private final Accesses.InstanceFields members;
    private final BiConsumer<Module, Module> addReads;
    private final Queue<LoadedClass> loaded = new ConcurrentLinkedQueue<>();
    private final Map<String, String> skippedClasses = new ConcurrentHashMap<>();
    private final Set<String> unseenFields = ConcurrentHashMap.newKeySet();
    private final Origins origins = new Origins();

    /** A reloading fork loads the same bytes again and again. */
    private final Map<ByteBuffer, Rewritten> known = new ConcurrentHashMap<>();

    /**
     * Creates a transformer.
     *
     * @param addReads makes the first module read the second
     */
    public AccessTransformer(
            ProjectCode project, Accesses.InstanceFields members, BiConsumer<Module, Module> addReads) {
        this.project = project;
        this.members = members;
        this.addReads = addReads;
    }

    /** Returns the next class that has been loaded and not yet taken, or null. */
    public @Nullable LoadedClass takeLoaded() {
        return loaded.poll();
    }

    public Trace.BlindSpots blindSpots() {
        return new Trace.BlindSpots(Map.copyOf(skippedClasses), Set.copyOf(unseenFields), Set.of());
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || internalName == null || domain == null || redefined != null) {
            return null;
        }
        String name = internalName.replace('/', '.');
        if (!project.contains(name, origins.entryOf(domain)) || name.contains(PrivateNames.MOCKITO_CLASS)) {
            return null;
        }
        Rewritten rewritten;
        if (seesAccesses(loader)) {
            rewritten = known.get(ByteBuffer.wrap(bytes));
            if (rewritten == null) {
                rewritten = rewrite(name, bytes, Optional.empty());
                known.put(ByteBuffer.wrap(bytes.clone()), rewritten);
            }
            openAccessesTo(module);
        } else {
            rewritten = rewrite(name, bytes, Optional.of("its class loader does not see Belljar"));
        }
        loaded.add(new LoadedClass(name, loader, rewritten.constants()));
        return rewritten.bytes().map(ByteBuffer::array).orElse(null);
    }

    private Rewritten rewrite(String name, byte[] bytes, Optional<String> obstacle) {
        Set<String> used = Set.of(Trace.BlindSpots.EVERY_FIELD);
        Set<String> constants = Set.of();
        String reason;
        try {
            ClassRewriter rewriter = ClassRewriter.read(bytes, members);
            used = rewriter.usedFields();
            constants = rewriter.constants();
            if (obstacle.isEmpty()) {
                return new Rewritten(Optional.of(ByteBuffer.wrap(rewriter.toBytes())), constants);
            }
            reason = obstacle.get();
        } catch (RuntimeException | LinkageError e) {
            reason = Objects.requireNonNullElse(e.getMessage(), e.toString());
        }
        if (!used.isEmpty()) {
            skippedClasses.put(name, reason);
            unseenFields.addAll(used);
        }
        return new Rewritten(Optional.empty(), constants);
    }

    private static boolean seesAccesses(ClassLoader loader) {
        try {
            return Class.forName(Accesses.class.getName(), false, loader) == Accesses.class;
        } catch (ClassNotFoundException | RuntimeException | LinkageError e) {
            return false;
        }
    }

    private void openAccessesTo(Module module) {
        Module own = Accesses.class.getModule();
        own.addExports(Accesses.class.getPackageName(), module);
        if (!module.canRead(own)) {
            addReads.accept(module, own);
        }
    }
}
