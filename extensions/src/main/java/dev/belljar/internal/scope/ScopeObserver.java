package dev.belljar.internal.scope;

/**
 * Sees each scope of one engine run as it opens, before any feature starts in it. JUnit calls extensions in the order of their
 * registration, so no extension could make sure of that. An implementation has a public constructor without parameters.
 */
public interface ScopeObserver {

    void opened(Scope scope);
}
