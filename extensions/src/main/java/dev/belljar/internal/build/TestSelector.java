package dev.belljar.internal.build;

import org.jspecify.annotations.Nullable;

/** A class, or one method of it, as a build tool's filter can name it. */
public record TestSelector(String className, @Nullable String methodName) {}
