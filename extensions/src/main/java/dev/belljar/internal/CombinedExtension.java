package dev.belljar.internal;

import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;

/** Registers several features as one extension, so that JUnit makes one call and one stack frame where it would make several. */
public abstract class CombinedExtension extends ExtensionGroup implements TestInstancePreConstructCallback {

    private final List<FeatureExtension> extensions;

    protected CombinedExtension(List<FeatureExtension> extensions) {
        this.extensions = List.copyOf(extensions);
    }

    @Override
    public final void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
        startBeforeConstruction(context);
    }

    @Override
    final List<FeatureExtension> in(ExtensionContext context) {
        return extensions;
    }
}
