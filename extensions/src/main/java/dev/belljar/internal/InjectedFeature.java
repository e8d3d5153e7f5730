package dev.belljar.internal;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.scope.Scope;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A feature that hands tests a value. {@link InjectingExtension} connects it to JUnit. */
public interface InjectedFeature<T> extends Feature {

    /** Returns Belljar's own type, which resolves by type. */
    Class<T> type();

    /** Returns the annotation that gives a field or parameter an instance of its own. */
    default Optional<Class<? extends Annotation>> annotation() {
        return Optional.empty();
    }

    /** Returns the JDK types that the value can stand for. */
    default List<Class<?>> jdkTypes() {
        return List.of();
    }

    /** Whether a plain parameter of one of the {@link #jdkTypes} resolves under these annotations. */
    default boolean resolvesJdkTypes(AnnotationLookup annotations) {
        return true;
    }

    /** Whether {@link #start} would only validate again what it has validated for the class, in a test that adds no settings. */
    default boolean waitsUntilAskedIn(Scope test) {
        return false;
    }

    /** Creates a value that lasts as long as the scope. The annotations are the scope's own, or those of a field or parameter in it. */
    T create(Scope scope, AnnotationLookup annotations);

    /** Returns the one value that the scope's plain parameters share. */
    default T sharedIn(Scope scope) {
        return scope.shared(type(), () -> create(scope, scope.annotations()));
    }

    /** Returns what must hear of the feature's scopes and values, if objects that outlive a test can follow them. */
    default @Nullable FollowedValue<T> followed() {
        return null;
    }

    /** Returns the value as one of the {@link #jdkTypes}. */
    default Object convert(T value, Class<?> jdkType, AnnotationLookup annotations) {
        return value;
    }
}
