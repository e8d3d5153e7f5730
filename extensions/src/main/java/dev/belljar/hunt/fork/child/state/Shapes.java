package dev.belljar.hunt.fork.child.state;

import dev.belljar.internal.platform.PrivateNames;
import java.io.PrintStream;
import java.lang.ref.Reference;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows the {@link Shape} of each class. */
final class Shapes {

    /** Larger arrays and collections are compared by size alone. */
    static final int MOST_ELEMENTS = 5_000;

    /** Their contents belong to the JVM, or change with the garbage collector. */
    private static final List<Class<?>> OPAQUE = List.of(
            ClassLoader.class,
            Thread.class,
            ThreadGroup.class,
            Module.class,
            Reference.class,
            WeakHashMap.class,
            AccessibleObject.class,
            PrintStream.class);

    private static final Pattern WRAPPERS =
            Pattern.compile("java\\.util\\.(Optional|concurrent\\.atomic\\.Atomic(Reference|Integer|Long)"
                    + "|Collections\\$(Unmodifiable|Synchronized|Checked|SetFromMap).*)");

    /** The JDK's nested classes, other than its immutable ones, are views that may call the project's code. */
    private static final Pattern COLLECTIONS =
            Pattern.compile("java\\.util\\.(concurrent\\.)?(?!Abstract|Collection$|Map$)\\w+"
                    + "|java\\.util\\.(ImmutableCollections|Arrays|Collections)\\$(?!Un|Sy|Ch|Rev|Seq|As)\\w+"
                    + "|java\\.util\\.concurrent\\.ConcurrentHashMap\\$KeySetView");

    private static final Shape SIZE = summary(value -> sizeOf(value) + " entries");

    private final ClassValue<Optional<Shape>> known;
    private final Set<Object> closed = Collections.newSetFromMap(new IdentityHashMap<>());

    Shapes(Predicate<Class<?>> isOwn) {
        known = new ClassValue<>() {
            @Override
            protected Optional<Shape> computeValue(Class<?> type) {
                return find(type, isOwn.test(type));
            }
        };
    }

    /** Has this very object not looked into. */
    void keepClosed(Object value) {
        closed.add(value);
    }

    /** Returns null for a value that is not looked into. */
    @Nullable
    Shape of(Object value) {
        Shape shape = !closed.isEmpty() && closed.contains(value)
                ? null
                : known.get(value.getClass()).orElse(null);
        boolean hasSize = shape != null
                && (shape.kind() == Shape.Kind.MAP
                        || shape.kind() == Shape.Kind.SET
                        || shape.kind() == Shape.Kind.LIST);
        return hasSize && sizeOf(value) > MOST_ELEMENTS ? SIZE : shape;
    }

    private static Optional<Shape> find(Class<?> type, boolean own) {
        if (type.isArray()) {
            return Optional.of(type.getComponentType().isPrimitive() ? PrimitiveArray.SHAPE : array());
        }
        if ((PlainValues.isPlain(type) && !(own && Enum.class.isAssignableFrom(type)))
                || OPAQUE.stream().anyMatch(opaque -> opaque.isAssignableFrom(type))) {
            return Optional.empty();
        }
        if (ThreadLocal.class.isAssignableFrom(type)) {
            return Optional.of(ThreadLocals.SHAPE);
        }
        if (type == AtomicBoolean.class) {
            return Optional.of(new Shape(
                    Shape.Kind.WRAPPER,
                    List.of(),
                    flag -> Collections.singletonList(((AtomicBoolean) flag).get()),
                    (flag, parts) -> ((AtomicBoolean) flag).set(Boolean.TRUE.equals(parts.get(0)))));
        }
        if (type == CountDownLatch.class || type == Semaphore.class) {
            return Optional.of(count(type));
        }
        if (type == StringBuilder.class || type == StringBuffer.class) {
            return Optional.of(text());
        }
        if (WRAPPERS.matcher(type.getName()).matches()) {
            List<Field> wrapped = fieldsOf(type)
                    .filter(field -> PrivateNames.JDK_WRAPPED_FIELDS.contains(field.getName()))
                    .limit(1)
                    .toList();
            if (!wrapped.isEmpty()) {
                return Optional.of(object(Shape.Kind.WRAPPER, wrapped));
            }
        }
        if (Map.class.isAssignableFrom(type) && isJdks(type, "entrySet")) {
            return Optional.of(map());
        }
        if (Collection.class.isAssignableFrom(type) && isJdks(type, "iterator") && isJdks(type, "size")) {
            return Optional.of(collection(Set.class.isAssignableFrom(type) ? Shape.Kind.SET : Shape.Kind.LIST));
        }
        return Optional.of(object(
                own ? Shape.Kind.OWN_OBJECT : Shape.Kind.FOREIGN_OBJECT,
                fieldsOf(type).toList()));
    }

    /** Whether the method is that of a collection of the JDK which holds its elements itself. */
    private static boolean isJdks(Class<?> type, String method) {
        try {
            Class<?> owner = type.getClassLoader() == null
                    ? type
                    : type.getMethod(method).getDeclaringClass();
            return COLLECTIONS.matcher(owner.getName()).matches();
        } catch (NoSuchMethodException | LinkageError e) {
            return false;
        }
    }

    private static Stream<Field> fieldsOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, each -> each != null && each != Enum.class, Class::getSuperclass)
                .flatMap(each -> UnsafeFields.declaredBy(each).stream())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .filter(field -> field.getDeclaringClass().getClassLoader() != null
                        || !PrivateNames.JDK_BOOKKEEPING_FIELDS.contains(field.getName()));
    }

    private static Shape object(Shape.Kind kind, List<Field> fields) {
        List<UnsafeFields.Address> addresses =
                fields.stream().map(UnsafeFields::addressOf).toList();
        return new Shape(
                kind,
                fields.stream().map(Field::getName).toList(),
                value -> {
                    List<@Nullable Object> parts = new ArrayList<>(addresses.size());
                    for (UnsafeFields.Address address : addresses) {
                        parts.add(address.read(value));
                    }
                    return parts;
                },
                (value, parts) -> {
                    for (int i = 0; i < parts.size(); i++) {
                        addresses.get(i).write(value, parts.get(i));
                    }
                });
    }

    private static Shape array() {
        return new Shape(
                Shape.Kind.LIST, List.of(), value -> Arrays.asList(((Object[]) value).clone()), (value, parts) -> {
                    for (int i = 0; i < parts.size(); i++) {
                        Array.set(value, i, parts.get(i));
                    }
                });
    }

    @SuppressWarnings("unchecked")
    private static Shape map() {
        return new Shape(
                Shape.Kind.MAP,
                List.of(),
                value -> {
                    List<@Nullable Object> parts = new ArrayList<>();
                    for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                        parts.add(entry.getKey());
                        parts.add(entry.getValue());
                    }
                    return parts;
                },
                (value, parts) -> {
                    Map<@Nullable Object, @Nullable Object> map = (Map<@Nullable Object, @Nullable Object>) value;
                    map.clear();
                    for (int i = 0; i < parts.size(); i += 2) {
                        map.put(parts.get(i), parts.get(i + 1));
                    }
                });
    }

    @SuppressWarnings("unchecked")
    private static Shape collection(Shape.Kind kind) {
        return new Shape(kind, List.of(), value -> new ArrayList<>((Collection<?>) value), (value, parts) -> {
            Collection<@Nullable Object> collection = (Collection<@Nullable Object>) value;
            collection.clear();
            collection.addAll(parts);
        });
    }

    /** The count is all that a user knows of such an object. */
    private static Shape count(Class<?> type) {
        UnsafeFields.Address holder = fieldOf(type, PrivateNames.SYNCHRONIZER_FIELDS.get(0));
        UnsafeFields.Address count = fieldOf(AbstractQueuedSynchronizer.class, PrivateNames.SYNCHRONIZER_FIELDS.get(1));
        return new Shape(
                Shape.Kind.WRAPPER,
                List.of(),
                value -> Collections.singletonList(count.read(holder.read(value))),
                (value, parts) -> count.write(holder.read(value), parts.get(0)));
    }

    private static UnsafeFields.Address fieldOf(Class<?> type, String name) {
        return UnsafeFields.addressOf(fieldsOf(type)
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .orElseThrow());
    }

    private static Shape text() {
        return new Shape(
                Shape.Kind.WRAPPER, List.of(), value -> Collections.singletonList(value.toString()), (value, parts) -> {
                    String text = String.valueOf(parts.get(0));
                    if (value instanceof StringBuilder builder) {
                        builder.replace(0, builder.length(), text);
                    } else if (value instanceof StringBuffer buffer) {
                        buffer.replace(0, buffer.length(), text);
                    }
                });
    }

    private static Shape summary(Function<Object, String> summary) {
        return new Shape(
                Shape.Kind.SUMMARY,
                List.of(),
                value -> Collections.singletonList(summary.apply(value)),
                (value, parts) -> {});
    }

    private static int sizeOf(Object value) {
        return value instanceof Map<?, ?> map
                ? map.entrySet().size()
                : value instanceof Collection<?> collection ? collection.size() : Array.getLength(value);
    }
}
