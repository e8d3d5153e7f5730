package dev.belljar.hunt.model.tests;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** What a class with {@code @Suite} declares. The annotations go by name, because few builds have them and older ones have only some. */
public record SuiteClass(Class<?> type) {

    private static final String API = "org.junit.platform.suite.api.";
    private static final String PARAMETER = "ConfigurationParameter";
    private static final String RESOURCE = "ConfigurationParametersResource";

    public static SuiteClass load(String name) {
        return new SuiteClass(ReflectionSupport.tryToLoadClass(name)
                .getOrThrow(missing -> new JUnitException("Cannot load the suite " + name, missing)));
    }

    /** Whether its tests may end otherwise without it, or it may fail although they pass. */
    boolean doesMoreThanSelect() {
        return !setUps().isEmpty()
                || !tearDowns().isEmpty()
                || !repeated(PARAMETER).isEmpty()
                || !repeated(RESOURCE).isEmpty()
                || dropsOuterSettings();
    }

    boolean failsWithoutTests() {
        return single("Suite")
                .filter(suite -> Boolean.parseBoolean(attribute(suite, "failIfNoTests")))
                .isPresent();
    }

    public List<Method> setUps() {
        return methods("BeforeSuite", HierarchyTraversalMode.TOP_DOWN);
    }

    public List<Method> tearDowns() {
        return methods("AfterSuite", HierarchyTraversalMode.BOTTOM_UP);
    }

    /** Returns the configuration parameters inside the suite. */
    public Map<String, String> settingsWithin(Map<String, String> outer) {
        Map<String, String> settings = new HashMap<>(dropsOuterSettings() ? Map.of() : outer);
        repeated(RESOURCE).forEach(resource -> settings.putAll(read(attribute(resource, "value"))));
        repeated(PARAMETER).forEach(each -> settings.put(attribute(each, "key"), attribute(each, "value")));
        return settings;
    }

    private boolean dropsOuterSettings() {
        return single("DisableParentConfigurationParameters").isPresent();
    }

    private Optional<Annotation> single(String name) {
        return annotation(name).flatMap(annotation -> AnnotationSupport.findAnnotation(type, annotation));
    }

    private List<Annotation> repeated(String name) {
        return annotation(name).stream()
                .<Annotation>flatMap(
                        annotation -> AnnotationSupport.findRepeatableAnnotations(type, annotation).stream())
                .toList();
    }

    private List<Method> methods(String name, HierarchyTraversalMode order) {
        return annotation(name)
                .map(annotation -> AnnotationSupport.findAnnotatedMethods(type, annotation, order))
                .orElse(List.of());
    }

    private static Optional<Class<? extends Annotation>> annotation(String name) {
        return ReflectionSupport.tryToLoadClass(API + name)
                .toOptional()
                .map(found -> found.asSubclass(Annotation.class));
    }

    private static String attribute(Annotation annotation, String name) {
        return String.valueOf(ReflectionSupport.invokeMethod(
                ReflectionSupport.findMethod(annotation.annotationType(), name).orElseThrow(), annotation));
    }

    private Map<String, String> read(String resource) {
        Properties properties = new Properties();
        try (InputStream in = type.getClassLoader().getResourceAsStream(resource)) {
            if (in != null) {
                properties.load(in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + resource + " for the suite " + type.getName(), e);
        }
        return properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(key -> key, key -> properties.getProperty(key, "")));
    }
}
