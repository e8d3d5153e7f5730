package dev.belljar.internal.fork;

import dev.belljar.internal.platform.PrivateNames;
import java.util.List;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.launcher.PostDiscoveryFilter;

/**
 * Selects tests by their unique IDs. Jupiter cannot find a method by its ID if the name has a {@code #}, as Kotlin allows. For such a
 * method the class is selected, and the other tests are taken out again.
 */
public record IdSelection(List<UniqueId> ids) implements PostDiscoveryFilter {

    public List<UniqueIdSelector> selectors() {
        return ids.stream()
                .map(id -> DiscoverySelectors.selectUniqueId(isReadable(id) ? id : id.removeLastSegment()))
                .toList();
    }

    /** Takes the tests that were not asked for out of a tree. */
    public void narrow(TestDescriptor tree) {
        if (!ids.stream().allMatch(IdSelection::isReadable)) {
            removeOthers(tree);
        }
    }

    @Override
    public FilterResult apply(TestDescriptor descriptor) {
        if (descriptor.isRoot()) {
            narrow(descriptor);
        }
        return FilterResult.included(null);
    }

    private void removeOthers(TestDescriptor parent) {
        for (TestDescriptor child : List.copyOf(parent.getChildren())) {
            UniqueId own = child.getUniqueId();
            if (ids.stream().noneMatch(id -> id.hasPrefix(own) || own.hasPrefix(id))) {
                parent.removeChild(child);
            } else {
                removeOthers(child);
            }
        }
    }

    private static boolean isReadable(UniqueId id) {
        UniqueId.Segment last = id.getLastSegment();
        return !PrivateNames.METHOD_SEGMENTS.contains(last.getType())
                || !last.getValue().contains("#");
    }
}
