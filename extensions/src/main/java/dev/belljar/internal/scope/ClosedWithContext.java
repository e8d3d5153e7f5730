package dev.belljar.internal.scope;

import org.junit.jupiter.api.extension.ExtensionContext.Store;

/**
 * A value that JUnit closes with its extension context. JUnit 5.12 knows only the first interface; later versions warn
 * unless they find the second, and can be configured to ignore it.
 */
@SuppressWarnings("deprecation")
interface ClosedWithContext extends Store.CloseableResource, AutoCloseable {

    @Override
    void close();
}
