package dev.belljar.hunt.fork.child.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.fork.ClassPath;
import dev.belljar.internal.platform.PrivateNames;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Has the project's classes report their {@link Site}s, and those of libraries their reads of the time. */
public final class SiteTransformer implements ClassFileTransformer {

    /** What these do with the time decides no test. */
    private static final Pattern LOGGERS_AND_RUNNERS = Pattern.compile(
            "(ch\\.qos\\.logback|org\\.slf4j|org\\.apache\\.(log4j|logging)|org\\.jboss\\.logmanager|org\\.tinylog"
                    + "|org\\.junit\\.(platform|runner)|org\\.jacoco|net\\.bytebuddy)\\.");

    private static final Optional<String> BELLJAR = ClassPath.entryOf(SiteTransformer.class);

    private final ProjectCode project;
    private final Set<String> projectClasses = ConcurrentHashMap.newKeySet();
    private final Map<String, String> skippedClasses = new ConcurrentHashMap<>();
    private final Origins origins = new Origins();

    /** {@link CallTransformer} must have been started before this one is used. */
    public SiteTransformer(ProjectCode project) {
        this.project = project;
    }

    /** Whether a class of the project with this name has been loaded. */
    public boolean isProjects(String className) {
        return projectClasses.contains(className);
    }

    public Trace.BlindSpots blindSpots() {
        return new Trace.BlindSpots(Map.copyOf(skippedClasses), Set.of(), Set.of());
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null
                || loader.equals(ClassLoader.getPlatformClassLoader())
                || internalName == null
                || domain == null
                || redefined != null) {
            return null;
        }
        String name = internalName.replace('/', '.');
        Optional<String> entry = origins.entryOf(domain);
        boolean isInProject = project.contains(name, entry) && !name.contains(PrivateNames.MOCKITO_CLASS);
        if (isInProject) {
            projectClasses.add(name);
        } else if (entry.equals(BELLJAR) || LOGGERS_AND_RUNNERS.matcher(name).lookingAt() || !readsTime(bytes)) {
            return null;
        }
        try {
            ClassReader reader = new ClassReader(bytes);
            ClassWriter writer = new ClassWriter(reader, 0);
            reader.accept(new SiteRewriter(writer, isInProject), 0);
            return writer.toByteArray();
        } catch (RuntimeException e) {
            if (isInProject) {
                skippedClasses.put(name, Objects.requireNonNullElse(e.getMessage(), e.toString()));
            }
            return null;
        }
    }

    private static boolean readsTime(byte[] bytes) {
        String constants = new String(bytes, ISO_8859_1);
        return constants.contains("nanoTime") || constants.contains("currentTimeMillis");
    }
}
