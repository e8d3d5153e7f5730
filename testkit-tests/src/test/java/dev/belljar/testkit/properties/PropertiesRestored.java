package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test after which the system properties are another object or hold other values. */
final class PropertiesRestored implements BeforeEachCallback, AfterEachCallback {

    private Properties object;
    private Map<Object, Object> values;

    @Override
    public void beforeEach(ExtensionContext context) {
        // The first call sets a property.
        TimeZone.getDefault();
        object = System.getProperties();
        values = new HashMap<>(object);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(System.getProperties()).isSameAs(object).isEqualTo(values);
    }
}
