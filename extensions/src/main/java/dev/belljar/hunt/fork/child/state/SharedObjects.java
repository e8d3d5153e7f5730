package dev.belljar.hunt.fork.child.state;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.fork.child.access.Accesses;
import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.platform.PrivateNames;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.UniqueId;

/**
 * Finds the project's objects that outlive a test although no static field of the project holds them: Spring's singleton beans, and
 * the instance of a class that has one for all its tests. Each of their fields is watched as a static one is.
 */
public final class SharedObjects {

    public static final WatchedMethods BEANS = WatchedMethods.in(
            Set.of(PrivateNames.BEAN_INITIALISATION.className(), PrivateNames.BEAN_REGISTRY),
            "(" + PrivateNames.BEAN_INITIALISATION.methodName() + "|addSingleton|destroySingletons)\\(",
            WatchedMethods.Extent.ENTRY);

    public static final WatchedMethods TEST_CLASSES = WatchedMethods.in(
            Set.of(PrivateNames.CLASS_CALLBACK.className()),
            PrivateNames.CLASS_CALLBACK.methodName() + "\\(",
            WatchedMethods.Extent.ENTRY);

    /** Its owner is the registry of a bean's context, or the name that the phases of a test class have. */
    private record Shared(Object object, StateKind kind, Object owner) {}

    private record Member(Shared shared, WatchedField field) {}

    private final StateUses uses;
    private final Predicate<Class<?>> isProjects;
    private final WatchedField.Tools tools;
    private final Consumer<WatchedField> watch;
    private final List<Runnable> listeners;
    private final Map<String, Object> withoutProxies = new HashMap<>();

    /** Those that are still being set up. What they hold afterwards is where their changes begin. */
    private final List<Shared> waiting = new ArrayList<>();

    private final Map<String, List<Member>> byFieldName = new HashMap<>();

    SharedObjects(
            StateUses uses, Predicate<Class<?>> isProjects, WatchedField.Tools tools, Consumer<WatchedField> watch) {
        this.uses = uses;
        this.isProjects = isProjects;
        this.tools = tools;
        this.watch = watch;
        this.listeners = List.of(
                BEANS.onEntry(call -> uses.record(() -> followBeans(call))),
                TEST_CLASSES.onEntry(call -> uses.record(() -> followClass(call))));
    }

    /** Whether there may be beans. Only then is it worth the time to report each use of an instance field. */
    public static boolean mayIncludeBeans() {
        return ClassLoader.getSystemResource(PrivateNames.BEAN_REGISTRY.replace('.', '/') + ".class") != null;
    }

    /** Returns the names of the watched fields that an instruction may use. It does not tell its object. */
    List<String> fieldsMeantBy(Accesses.Use use) {
        if (!waiting.isEmpty() && !uses.isInInitialiser()) {
            watchWaiting(shared -> shared.kind() == StateKind.BEAN_FIELD);
        }
        return byFieldName.getOrDefault(use.name(), List.of()).stream()
                .filter(member -> classesOf(member.shared().object())
                        .anyMatch(type -> type.getName().equals(use.owner())))
                .map(member -> member.field().name())
                .distinct()
                .toList();
    }

    /** Returns the fields that count as read in the phase, which are those of the instances of the running classes. */
    List<String> endPhase(StateChange.Phase phase, String test) {
        watchWaiting(shared -> true);
        if (phase == StateChange.Phase.CLASS_TEAR_DOWN) {
            drop(test);
        }
        return byFieldName.values().stream()
                .flatMap(List::stream)
                .filter(member ->
                        phase == StateChange.Phase.TEST && member.shared().kind() == StateKind.INSTANCE_FIELD)
                .map(member -> member.field().name())
                .toList();
    }

    void close() {
        listeners.forEach(Runnable::run);
    }

    private void followBeans(WatchedMethods.Call call) {
        Object registry = requireNonNull(call.target());
        Object bean = call.argument(1);
        if (bean == null) {
            drop(registry);
        } else if (call.argument(0) instanceof String name) {
            if (call.method().equals(PrivateNames.BEAN_INITIALISATION.methodName())) {
                withoutProxies.put(name, bean);
                return;
            }
            Object plain = Objects.requireNonNullElse(withoutProxies.remove(name), bean);
            // A bean has fields of its own, and is no part of each that it is injected into. A list or a map may well
            // be.
            Stream.of(bean, plain)
                    .filter(each -> each.getClass().getClassLoader() != null)
                    .forEach(tools.shapes()::keepClosed);
            waiting.add(new Shared(plain, StateKind.BEAN_FIELD, registry));
            Accesses.repeat();
        }
    }

    private void followClass(WatchedMethods.Call call) {
        if (call.argument(0) instanceof ExtensionContext context) {
            String name = UniqueId.parse(context.getUniqueId()).getLastSegment().getValue();
            context.getTestInstance()
                    .ifPresent(instance -> waiting.add(new Shared(instance, StateKind.INSTANCE_FIELD, name)));
        }
    }

    private void watchWaiting(Predicate<Shared> isDue) {
        waiting.stream().filter(isDue).forEach(this::watchFieldsOf);
        waiting.removeIf(isDue);
    }

    private void watchFieldsOf(Shared shared) {
        Object object = shared.object();
        List<Class<?>> classes = classesOf(object)
                .filter(type -> isProjects.test(type) && !PlainValues.isGenerated(type))
                .toList();
        classes.stream()
                .flatMap(type -> UnsafeFields.declaredBy(type).stream())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .forEach(field -> {
                    UnsafeFields.Address address = UnsafeFields.addressOf(field);
                    if (shared.kind() == StateKind.BEAN_FIELD && address.read(object) instanceof Proxy ofFactoryBean) {
                        tools.shapes().keepClosed(ofFactoryBean);
                    }
                    WatchedField watched = new WatchedField(
                            shared.kind().named(classes.get(0).getName() + "." + field.getName()),
                            address.read(object),
                            () -> address.read(object),
                            value -> address.write(object, value),
                            tools);
                    byFieldName
                            .computeIfAbsent(field.getName(), name -> new ArrayList<>(1))
                            .add(new Member(shared, watched));
                    watch.accept(watched);
                });
    }

    private void drop(Object owner) {
        waiting.removeIf(shared -> shared.owner().equals(owner));
        for (List<Member> members : byFieldName.values()) {
            members.stream()
                    .filter(member -> member.shared().owner().equals(owner))
                    .forEach(member -> member.field().drop());
            members.removeIf(member -> member.field().isGone());
        }
    }

    private static Stream<Class<?>> classesOf(Object object) {
        return Stream.iterate(object.getClass(), Objects::nonNull, Class::getSuperclass);
    }
}
