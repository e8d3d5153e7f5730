package dev.belljar.order;

import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/** Shows {@link HuntDescriptor} the discovered tests and the start of their run. It filters nothing. */
public final class SelectionObserver implements PostDiscoveryFilter, TestExecutionListener {

    private static final FilterResult INCLUDED = FilterResult.included(null);

    public SelectionObserver() {}

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        HuntDescriptor.discovered(descriptor);
        return INCLUDED;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        HuntDescriptor.aboutToRun(plan.getConfigurationParameters());
    }
}
