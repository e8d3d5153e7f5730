package dev.belljar.order;

import dev.belljar.internal.Given;
import dev.belljar.internal.Settings;
import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;

/**
 * The hunt's node in a test plan. It learns which tests the build selected, and takes them from their engines, since one that
 * hangs or exits must not do so in this JVM.
 *
 * <p>No single extension point can do that. An engine sees the request before the build's filters have run. A filter sees the
 * other engines' trees, but emptying them there would tell the build that it has no tests. A listener comes at the right moment,
 * but sees only identifiers. So this node connects the three.
 */
final class HuntDescriptor extends EngineDescriptor {

    private static final ThreadLocal<@Nullable WeakReference<HuntDescriptor>> DISCOVERING = new ThreadLocal<>();
    private static final Map<ConfigurationParameters, WeakReference<HuntDescriptor>> BY_REQUEST =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** Why a replay could not be prepared. A listener cannot fail a build, so the engine reports it. */
    @Nullable
    ExtensionConfigurationException problem;

    private final Set<TestDescriptor> engines = new LinkedHashSet<>();
    private final Map<TestDescriptor, Set<TestDescriptor>> childrenAtDiscovery = new HashMap<>();
    private @Nullable Catalogue catalogue;

    private HuntDescriptor(UniqueId id) {
        super(id, "Belljar hunt");
    }

    static HuntDescriptor discover(ConfigurationParameters parameters, UniqueId id) {
        HuntDescriptor hunt = new HuntDescriptor(id);
        // A suite asks every engine again.
        if (id.getSegments().size() == 1) {
            DISCOVERING.remove();
            Settings settings = new Settings(parameters::get);
            if (HuntSettings.isAsked(settings)
                    || settings.get(HuntSettings.REPLAY).isPresent()) {
                DISCOVERING.set(new WeakReference<>(hunt));
                BY_REQUEST.put(parameters, new WeakReference<>(hunt));
            }
        }
        return hunt;
    }

    static void discovered(TestDescriptor descriptor) {
        WeakReference<HuntDescriptor> discovering = DISCOVERING.get();
        HuntDescriptor hunt = discovering == null ? null : discovering.get();
        if (hunt != null) {
            TestDescriptor root = descriptor;
            while (root.getParent().isPresent()) {
                root = root.getParent().get();
            }
            hunt.engines.add(root);
            descriptor
                    .getParent()
                    .ifPresent(parent -> hunt.childrenAtDiscovery
                            .computeIfAbsent(parent, key -> new LinkedHashSet<>())
                            .add(descriptor));
        }
    }

    static void aboutToRun(ConfigurationParameters parameters) {
        WeakReference<HuntDescriptor> discovered = BY_REQUEST.get(parameters);
        HuntDescriptor hunt = discovered == null ? null : discovered.get();
        if (hunt == null) {
            return;
        }
        Optional<Given<String>> replay = new Settings(parameters::get).get(HuntSettings.REPLAY);
        if (replay.isEmpty()) {
            hunt.catalogue = new Catalogue(hunt.engines, hunt::childrenOf);
            hunt.engines.forEach(engine -> List.copyOf(engine.getChildren()).forEach(engine::removeChild));
            return;
        }
        try {
            Replay.prepare(replay.get(), new Catalogue(hunt.engines, hunt::childrenOf), hunt.engines, parameters);
        } catch (ExtensionConfigurationException e) {
            hunt.problem = e;
        }
    }

    /** A parameterized class hides its children until it runs. Those that a filter has removed have lost their parent. */
    private Collection<? extends TestDescriptor> childrenOf(TestDescriptor parent) {
        return parent.getChildren().isEmpty()
                ? childrenAtDiscovery.getOrDefault(parent, Set.of()).stream()
                        .filter(child -> child.getParent().isPresent())
                        .toList()
                : parent.getChildren();
    }

    /** Returns the tests to hunt among, if a hunt was asked for and any are selected. */
    Optional<Catalogue> catalogue() {
        return Optional.ofNullable(catalogue).filter(tests -> !tests.normal().isEmpty());
    }
}
