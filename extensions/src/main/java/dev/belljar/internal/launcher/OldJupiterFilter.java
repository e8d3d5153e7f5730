package dev.belljar.internal.launcher;

import dev.belljar.internal.config.UnsupportedAnnotations;
import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.RunningPlans;
import dev.belljar.internal.running.TestSources;
import java.lang.reflect.AnnotatedElement;
import java.util.Optional;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.launcher.PostDiscoveryFilter;

/**
 * Ends the discovery if a test uses Belljar's annotations on a Jupiter that is too old for them. No extension could say so: such
 * a Jupiter dies on reading {@code @Deterministic}'s locks, before it runs any. It filters nothing.
 */
public final class OldJupiterFilter implements PostDiscoveryFilter {

    private static final FilterResult INCLUDED = FilterResult.included(null);

    public OldJupiterFilter() {}

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        if (JupiterVersion.IS_TOO_OLD
                && descriptor
                        .getUniqueId()
                        .toString()
                        .contains("[" + PrivateNames.ENGINE_SEGMENT + ":junit-jupiter]")) {
            Optional<String> problem = descriptor
                    .getSource()
                    .flatMap(OldJupiterFilter::elementOf)
                    .flatMap(UnsupportedAnnotations::problemOf);
            if (problem.isPresent()) {
                throw RunningPlans.nextRun().console().refusal(problem.get());
            }
        }
        return INCLUDED;
    }

    private static Optional<AnnotatedElement> elementOf(TestSource source) {
        try {
            return TestSources.elementOf(source);
        } catch (JUnitException cannotBeLoadedByName) {
            return Optional.empty();
        }
    }
}
