package dev.belljar.order;

import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Shows {@link HuntDescriptor} the discovered tests. It filters nothing. */
public final class SelectionObserver implements PostDiscoveryFilter {

    private static final FilterResult INCLUDED = FilterResult.included(null);

    public SelectionObserver() {}

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        HuntDescriptor.discovered(descriptor);
        return INCLUDED;
    }
}
