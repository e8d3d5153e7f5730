package shop;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.belljar.jvm.WithEnvironment;
import org.junit.jupiter.api.Test;

/** Surefire runs it only by name. */
class AssertsCheck {

    @Test
    @WithEnvironment(key = "REGION", value = "eu")
    void isBrokenInAChild() {
        assert 1 + 1 == 3;
    }

    @Test
    void isBroken() {
        assert 1 + 1 == 3;
    }

    @Test
    void expectsAnAssert() {
        assertThrows(AssertionError.class, this::isBroken);
    }
}
