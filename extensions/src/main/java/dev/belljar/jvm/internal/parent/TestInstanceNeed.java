package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.scope.Scope;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ModifierSupport;

/** Whether something in the parent may use the instance of a test class, although none of its methods runs there. */
enum TestInstanceNeed {
    NONE,
    /** An extension, condition or argument source may look at it. */
    POSSIBLE,
    /** JUnit reads extensions from its fields. */
    CERTAIN;

    /** The extensions that are known to leave the instance alone. */
    private static final Pattern HARMLESS = Pattern.compile(PrivateNames.EXTENSIONS_WITHOUT_INSTANCE);

    private static final ClassValue<TestInstanceNeed> OF_CLASS = new ClassValue<>() {
        @Override
        protected TestInstanceNeed computeValue(Class<?> type) {
            List<Field> registered = AnnotationSupport.findAnnotatedFields(type, RegisterExtension.class);
            if (!registered.isEmpty()) {
                return registered.stream().anyMatch(ModifierSupport::isNotStatic) ? CERTAIN : POSSIBLE;
            }
            boolean foreign = hasForeign(type)
                    || AnnotationSupport.findAnnotatedFields(type, ExtendWith.class).stream()
                            .anyMatch(TestInstanceNeed::hasForeign);
            return foreign ? POSSIBLE : NONE;
        }
    };

    /** The invocations of a template have the same need. */
    static TestInstanceNeed of(Scope scope) {
        Scope parent = scope.parent();
        return parent != null && parent.kind() == Scope.Kind.TEMPLATE
                ? parent.shared(TestInstanceNeed.class, () -> find(scope))
                : find(scope);
    }

    private static TestInstanceNeed find(Scope scope) {
        boolean perClassOrForeign = scope.context()
                .getTestMethod()
                .map(TestInstanceNeed::hasForeign)
                .orElse(true);
        TestInstanceNeed need = ofClasses(scope);
        return need == NONE && perClassOrForeign ? POSSIBLE : need;
    }

    /** Returns the need that comes from the extensions of the run, and of the scope's class and those around it. */
    static TestInstanceNeed ofClasses(Scope scope) {
        TestInstanceNeed need =
                scope.run().shared(TestInstanceNeed.class, settings -> detectsForeign(settings) ? POSSIBLE : NONE);
        for (ExtensionContext each = scope.context();
                each.getTestClass().isPresent();
                each = each.getParent().orElseThrow()) {
            TestInstanceNeed ofClass = OF_CLASS.get(each.getRequiredTestClass());
            need = ofClass.compareTo(need) > 0 ? ofClass : need;
        }
        return need;
    }

    private static boolean hasForeign(AnnotatedElement element) {
        for (ExtendWith extendWith : AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class)) {
            if (Stream.of(extendWith.value()).anyMatch(TestInstanceNeed::isForeign)) {
                return true;
            }
        }
        return false;
    }

    private static boolean detectsForeign(Settings settings) {
        return settings.isOn(Settings.AUTO_DETECTION)
                && ServiceLoader.load(Extension.class).stream()
                        .map(ServiceLoader.Provider::type)
                        .anyMatch(TestInstanceNeed::isForeign);
    }

    private static boolean isForeign(Class<?> extension) {
        return !extension.getProtectionDomain().equals(TestInstanceNeed.class.getProtectionDomain())
                && !HARMLESS.matcher(extension.getName()).matches();
    }
}
