package dev.belljar.hunt;

import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Shows each discovered test and container to the hunt. Only a filter gets to see them, but this one filters nothing. */
public final class DiscoveryObserver implements PostDiscoveryFilter {

    private static final FilterResult INCLUDED = FilterResult.included(null);

    public DiscoveryObserver() {}

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        HuntDescriptor.discovered(descriptor);
        return INCLUDED;
    }
}
