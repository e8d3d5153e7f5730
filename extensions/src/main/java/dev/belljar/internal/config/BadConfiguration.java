package dev.belljar.internal.config;

import dev.belljar.internal.platform.JupiterVersion;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.platform.commons.JUnitException;

/** Creates the error for a bad annotation or setting, which is Jupiter's own where there is a Jupiter. */
final class BadConfiguration {

    private BadConfiguration() {}

    static JUnitException error(String message) {
        return JupiterVersion.IS_SUPPORTED ? OfJupiter.error(message) : new JUnitException(message);
    }

    private static final class OfJupiter {
        static JUnitException error(String message) {
            return new ExtensionConfigurationException(message);
        }
    }
}
