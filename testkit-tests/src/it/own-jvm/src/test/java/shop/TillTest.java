package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TillTest {

    @Test
    @WithEnvironment(key = "SHOP_CURRENCY", value = "CHF")
    void readsTheCurrency() {
        System.out.println("printed in the child");
        assertEquals("CHF", Till.currency());
        assertEquals("shop", Till.class.getModule().getName());
    }

    @Test
    @InOwnJvm(exitStatus = 3)
    void exits() {
        Till.main(new String[0]);
    }

    @Tag("fails")
    @ParameterizedTest
    @MethodSource("currencies")
    @Deterministic
    @WithEnvironment(key = "SHOP_CURRENCY", value = "CHF")
    void failsOnce(String currency, Random random) {
        assertEquals(currency, Till.currency(), "drew " + random.nextInt());
    }

    static List<String> currencies() {
        return List.of("EUR", "CHF");
    }
}
