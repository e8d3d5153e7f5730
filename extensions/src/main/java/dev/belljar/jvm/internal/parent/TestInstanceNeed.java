package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.fork.ClassPath;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.Scope;
import java.lang.annotation.Annotation;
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

    static TestInstanceNeed of(Scope scope) {
        ExtensionContext context = scope.context();
        List<Class<?>> classes = TestIdentity.of(context).classes();
        List<Field> registered = fieldsOf(classes, RegisterExtension.class);
        if (registered.stream().anyMatch(ModifierSupport::isNotStatic)) {
            return CERTAIN;
        }
        boolean foreign = Stream.of(
                        classes, context.getTestMethod().stream().toList(), fieldsOf(classes, ExtendWith.class))
                .<AnnotatedElement>flatMap(List::stream)
                .flatMap(element -> AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class).stream())
                .flatMap(extendWith -> Stream.of(extendWith.value()))
                .anyMatch(TestInstanceNeed::isForeign);
        boolean perClass = scope.kind() == Scope.Kind.CLASS;
        return foreign
                        || perClass
                        || !registered.isEmpty()
                        || detectsForeign(scope.run().settings())
                ? POSSIBLE
                : NONE;
    }

    private static List<Field> fieldsOf(List<Class<?>> classes, Class<? extends Annotation> annotation) {
        return classes.stream()
                .flatMap(type -> AnnotationSupport.findAnnotatedFields(type, annotation).stream())
                .toList();
    }

    private static boolean detectsForeign(Settings settings) {
        return settings.isOn(Settings.AUTO_DETECTION)
                && ServiceLoader.load(Extension.class).stream()
                        .map(ServiceLoader.Provider::type)
                        .anyMatch(TestInstanceNeed::isForeign);
    }

    private static boolean isForeign(Class<?> extension) {
        return !ClassPath.entryOf(extension).equals(ClassPath.entryOf(TestInstanceNeed.class))
                && !HARMLESS.matcher(extension.getName()).matches();
    }
}
