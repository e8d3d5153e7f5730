package dev.belljar.hunt;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.config.UnsupportedAnnotations;
import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.report.BuildConsole;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.MethodSelector;

/**
 * Says what a build has asked of Belljar and cannot get from its JUnit. An engine is all that every launcher loads, so the hunt's
 * speaks for the other features too. This class uses nothing that JUnit Platform 1.3 lacks.
 */
final class JUnitRequirements {

    private static final String CLASS_SINCE_PLATFORM_1_8 = "org.junit.platform.launcher.LauncherSession";

    private JUnitRequirements() {}

    /** On an old launcher no filter of Belljar's can refuse such a test, and its engine's death fails no build. */
    static Optional<String> unsupportedAnnotation(EngineDiscoveryRequest request) {
        if (!JupiterVersion.IS_TOO_OLD || Classes.find(CLASS_SINCE_PLATFORM_1_8).isPresent()) {
            return Optional.empty();
        }
        try {
            return Stream.concat(
                            request.getSelectorsByType(ClassSelector.class).stream()
                                    .map(ClassSelector::getJavaClass),
                            request.getSelectorsByType(MethodSelector.class).stream()
                                    .map(MethodSelector::getJavaClass))
                    .flatMap(JUnitRequirements::elementsOf)
                    .flatMap(element -> UnsupportedAnnotations.problemOf(element).stream())
                    .findFirst();
        } catch (JUnitException | LinkageError reportedByJupiter) {
            return Optional.empty();
        }
    }

    /** To be called if the launcher has not loaded Belljar's listeners. */
    static void checkLeakReport(Settings settings, BuildConsole console) {
        Optional<ConfiguredValue<String>> leaks =
                settings.get("belljar.leaks").filter(given -> !given.value().equalsIgnoreCase("off"));
        if (leaks.isPresent()) {
            JUnitException problem = needs(leaks.get(), "the leak report", 8);
            if (!leaks.get().value().equalsIgnoreCase("report")) {
                throw problem;
            }
            console.warn("Belljar's leak detection is off. " + problem.getMessage());
        }
    }

    static JUnitException unmetForHunt(ConfiguredValue<String> request) {
        return needs(request, "the hunt", 9);
    }

    private static JUnitException needs(ConfiguredValue<String> setting, String feature, int minor) {
        return setting.problem(
                feature + " needs JUnit Platform 1." + minor + " (JUnit 5." + minor
                        + ") or later, with a launcher that loads listeners and filters by itself. Add"
                        + " org.junit.platform:junit-platform-launcher as a test dependency, in the version of your test engines.");
    }

    private static Stream<AnnotatedElement> elementsOf(Class<?> type) {
        return Stream.of(
                        Stream.<AnnotatedElement>of(type),
                        List.<AnnotatedElement>of(type.getDeclaredMethods()).stream(),
                        Stream.of(type.getDeclaredClasses()).flatMap(JUnitRequirements::elementsOf))
                .flatMap(elements -> elements);
    }
}
