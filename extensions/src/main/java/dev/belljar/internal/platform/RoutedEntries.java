package dev.belljar.internal.platform;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The collection views of a {@link DelegatingProperties} for a thread whose changes must each pass through it. */
final class RoutedEntries extends AbstractMap<Object, Object> {

    private final DelegatingProperties router;

    RoutedEntries(DelegatingProperties router) {
        this.router = router;
    }

    @Override
    public Set<Entry<Object, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return router.size();
            }

            @Override
            public Iterator<Entry<Object, Object>> iterator() {
                return new Entries(router.target().entrySet().iterator());
            }
        };
    }

    private final class Entries implements Iterator<Entry<Object, Object>> {
        private final Iterator<Entry<Object, Object>> seen;
        private @Nullable Object last;

        Entries(Iterator<Entry<Object, Object>> seen) {
            this.seen = seen;
        }

        @Override
        public boolean hasNext() {
            return seen.hasNext();
        }

        @Override
        @SuppressWarnings("serial")
        public Entry<Object, Object> next() {
            Entry<Object, Object> entry = seen.next();
            last = entry.getKey();
            return new SimpleEntry<>(entry) {
                @Override
                public Object setValue(Object value) {
                    router.put(getKey(), value);
                    return super.setValue(value);
                }
            };
        }

        @Override
        public void remove() {
            if (last == null) {
                throw new IllegalStateException("Call next() before remove().");
            }
            router.remove(last);
            last = null;
        }
    }
}
