package dev.belljar.hunt.fork.child.access;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Rewrites the classes that have watched methods, those of the JDK included. */
public final class CallTransformer implements ClassFileTransformer {

    private final List<WatchedMethods> watched;

    private CallTransformer(List<WatchedMethods> watched) {
        this.watched = watched;
    }

    /** Begins to rewrite, also the classes that are loaded already and can be told by their names. Once in a JVM is enough. */
    public static void start(Instrumentation agent, List<WatchedMethods> watched) {
        try {
            CallBridge.define(agent);
            CallTransformer transformer = new CallTransformer(watched);
            byte[] unknown = {};
            List<Class<?>> loaded = new ArrayList<>();
            for (Class<?> type : agent.getAllLoadedClasses()) {
                if (!transformer.watchedIn(type.getName(), unknown).isEmpty()) {
                    loaded.add(type);
                }
            }
            agent.addTransformer(transformer, true);
            agent.retransformClasses(loaded.toArray(Class<?>[]::new));
        } catch (IOException | ReflectiveOperationException | UnmodifiableClassException e) {
            throw new IllegalStateException("This JDK does not let the hunt watch calls", e);
        }
    }

    /** The JVM keeps the class as it is if this throws, as it does for one that ASM cannot read. */
    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        List<WatchedMethods> own = internalName == null ? List.of() : watchedIn(internalName.replace('/', '.'), bytes);
        if (own.isEmpty()) {
            return null;
        }
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(reader, 0);
        CallRewriter rewriter = new CallRewriter(writer, own);
        reader.accept(rewriter, 0);
        return rewriter.hasRewritten() ? writer.toByteArray() : null;
    }

    /** This runs while any class is loaded, so it must not need one that may not be loaded yet, as a stream does. */
    private List<WatchedMethods> watchedIn(String className, byte[] bytes) {
        List<WatchedMethods> own = new ArrayList<>(0);
        for (WatchedMethods each : watched) {
            if (each.mayBeIn(className, bytes)) {
                own.add(each);
            }
        }
        return own;
    }
}
