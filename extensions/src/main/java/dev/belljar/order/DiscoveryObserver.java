package dev.belljar.order;

import java.util.function.Consumer;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Shows each discovered test and container to an observer. Only a filter gets to see them, but this one filters nothing. */
public final class DiscoveryObserver implements PostDiscoveryFilter {

    private static final FilterResult INCLUDED = FilterResult.included(null);

    private final Consumer<TestDescriptor> observer;

    /** Creates the service, which shows the build's tests to the hunt. */
    public DiscoveryObserver() {
        this(HuntDescriptor::discovered);
    }

    DiscoveryObserver(Consumer<TestDescriptor> observer) {
        this.observer = observer;
    }

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        observer.accept(descriptor);
        return INCLUDED;
    }
}
