package dev.belljar.internal.scope;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.commons.support.ReflectionSupport;

/** The observers of one engine run. One joins when the first scope with its {@link ObservedBy annotation} opens. */
public final class ScopeObservers {

    private final Map<Class<?>, ScopeObserver> observers = new ConcurrentHashMap<>();

    ScopeObservers() {}

    /** Shows all scopes that open from now on to the run's one observer of this type. */
    public void add(Class<? extends ScopeObserver> type) {
        observers.computeIfAbsent(type, absent -> ReflectionSupport.newInstance(type));
    }

    void opened(Scope scope) {
        if (scope.addsNoSettings() && observers.isEmpty()) {
            return;
        }
        for (ObservedBy declared : scope.annotations().all(ObservedBy.class)) {
            add(declared.value());
        }
        for (ScopeObserver observer : observers.values()) {
            observer.opened(scope);
        }
    }
}
