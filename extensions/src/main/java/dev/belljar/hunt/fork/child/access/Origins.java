package dev.belljar.hunt.fork.child.access;

import dev.belljar.internal.fork.ClassPath;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/** Remembers where classes are loaded from, since finding that out takes the file system. */
final class Origins {

    private final Map<ProtectionDomain, Optional<String>> entries = Collections.synchronizedMap(new WeakHashMap<>());

    /** Holds no lock while it looks, since that may load further classes. */
    Optional<String> entryOf(ProtectionDomain domain) {
        Optional<String> entry = entries.get(domain);
        if (entry == null) {
            entry = ClassPath.entryOf(domain);
            entries.put(domain, entry);
        }
        return entry;
    }
}
