package dev.belljar.internal;

import org.junit.jupiter.api.extension.ExtensionContext.Store;

/**
 * A value that JUnit closes with its extension context. JUnit 5.12 knows only the first interface; later versions warn
 * unless they find the second, and can be configured to ignore it.
 */
@SuppressWarnings("deprecation")
interface Stored extends Store.CloseableResource, AutoCloseable {

    @Override
    void close();
}
