package dev.belljar.jvm.internal.parent;

import dev.belljar.jvm.internal.NodeIds;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The class or test that the parent has come to.
 *
 * @param name its display name in the parent
 * @param context receives what the child publishes meanwhile
 */
record Goal(String id, String name, ExtensionContext context) {

    static Goal of(ExtensionContext context) {
        return new Goal(NodeIds.of(context.getUniqueId()), context.getDisplayName(), context);
    }
}
