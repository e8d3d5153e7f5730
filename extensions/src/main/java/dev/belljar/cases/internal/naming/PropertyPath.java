package dev.belljar.cases.internal.naming;

import dev.belljar.cases.internal.rendering.FieldReader;
import dev.belljar.cases.internal.rendering.TypeNames;
import dev.belljar.internal.text.Text;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Follows a path such as {@code customer.name} through record components, getters, fields and map keys. */
final class PropertyPath {

    private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu})(.*)");

    private static final ClassValue<Map<String, Property>> PROPERTIES = new ClassValue<>() {
        @Override
        protected Map<String, Property> computeValue(Class<?> type) {
            return propertiesOf(type);
        }
    };

    private PropertyPath() {}

    /** Returns what lies at the end of the path, or a marker if a getter throws. */
    static @Nullable Object follow(@Nullable Object start, List<String> path) {
        Object value = start;
        for (int i = 0; i < path.size() && value != null; i++) {
            Property property = propertyOf(value, path.get(i));
            try {
                value = property.read(value);
            } catch (Throwable thrown) {
                return new Threw(thrown.getClass());
            }
        }
        return value;
    }

    private static Property propertyOf(Object owner, String name) {
        if (owner instanceof Map<?, ?>) {
            return map -> valueAt((Map<?, ?>) map, name);
        }
        Map<String, Property> properties = PROPERTIES.get(owner.getClass());
        Property property = properties.get(name);
        if (property == null) {
            throw new UnknownStep(TypeNames.of(owner.getClass()) + " has no " + Text.quote(name) + ". "
                    + (properties.isEmpty()
                            ? "It has no record components, getters or fields, so end the path there."
                            : "Use one of: " + String.join(", ", properties.keySet()) + "."));
        }
        return property;
    }

    /** Searches, because keys may be constants or numbers, and {@code get} reorders some maps. */
    private static @Nullable Object valueAt(Map<?, ?> map, String name) {
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object key = entry.getKey();
            if (name.equals(key instanceof Enum<?> constant ? constant.name() : String.valueOf(key))) {
                return entry.getValue();
            }
        }
        return null;
    }

    private static Map<String, Property> propertiesOf(Class<?> type) {
        Map<String, Property> properties = new TreeMap<>();
        for (Field field : FieldReader.of(type)) {
            properties.put(field.getName(), owner -> FieldReader.read(field, owner));
        }
        addGetters(type, properties);
        if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                properties.put(
                        component.getName(), owner -> ReflectionSupport.invokeMethod(component.getAccessor(), owner));
            }
        }
        return properties;
    }

    /** Visits every supertype, since a getter of a JDK class can be called only through a public declaration. */
    private static void addGetters(@Nullable Class<?> type, Map<String, Property> properties) {
        if (type == null || type == Object.class) {
            return;
        }
        addGetters(type.getSuperclass(), properties);
        for (Class<?> implemented : type.getInterfaces()) {
            addGetters(implemented, properties);
        }
        for (Method method : type.getDeclaredMethods()) {
            Matcher getter = GETTER.matcher(method.getName());
            if (getter.matches() && isReadable(method)) {
                String rest = getter.group(2);
                boolean acronym = !rest.isEmpty() && Character.isUpperCase(rest.charAt(0));
                String first = acronym ? getter.group(1) : getter.group(1).toLowerCase(Locale.ROOT);
                properties.put(first + rest, owner -> ReflectionSupport.invokeMethod(method, owner));
            }
        }
    }

    private static boolean isReadable(Method method) {
        Class<?> type = method.getDeclaringClass();
        boolean reachable = !FieldReader.belongsToJdk(type)
                || (Modifier.isPublic(method.getModifiers())
                        && Modifier.isPublic(type.getModifiers())
                        && type.getModule().isExported(type.getPackageName()));
        return reachable
                && method.getParameterCount() == 0
                && method.getReturnType() != void.class
                && !Modifier.isStatic(method.getModifiers());
    }

    private interface Property {
        @Nullable
        Object read(Object owner) throws Exception;
    }

    private record Threw(Class<?> type) {
        @Override
        public String toString() {
            return "<threw " + TypeNames.of(type) + ">";
        }
    }

    /** The path names something that the value does not have. */
    static final class UnknownStep extends RuntimeException {
        private static final long serialVersionUID = 1;

        UnknownStep(String message) {
            super(message);
        }
    }
}
