package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.jvm.WithEnvironment;
import org.junit.jupiter.api.Test;

class ChildTest {

    @Test
    @WithEnvironment(key = "SHOP_MODE", value = "fast")
    void runsInTheSameModules() {
        assertEquals("fast", System.getenv("SHOP_MODE"));
        assertEquals("shop", getClass().getModule().getName());
        assertEquals("dev.belljar", WithEnvironment.class.getModule().getName());
    }
}
