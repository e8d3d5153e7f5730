package shop;

import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.properties.WithProperty;
import java.util.Locale;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.util.DefaultLocale;
import org.junit.jupiter.api.util.RestoreSystemProperties;
import org.junit.jupiter.api.util.SetSystemProperty;

class BuiltInsTest {

    @RepeatedTest(50)
    @SetSystemProperty(key = "shop.owner", value = "JUnit")
    void keepsItsOwnProperty() {
        Steady.assertStays("JUnit", () -> System.getProperty("shop.owner"));
    }

    @RepeatedTest(50)
    @RestoreSystemProperties
    void getsItsChangesUndone() {
        assertNull(System.getProperty("shop.till"));

        System.setProperty("shop.till", "JUnit's");

        Steady.assertStays("JUnit's", () -> System.getProperty("shop.till"));
    }

    @RepeatedTest(50)
    @DefaultLocale("fr-FR")
    void keepsItsOwnLocale() {
        Steady.assertStays(Locale.FRANCE, Locale::getDefault);
    }

    @RepeatedTest(50)
    @SetSystemProperty(key = "shop.owner", value = "JUnit")
    @WithProperty(key = "shop.till", value = "Belljar")
    void takesBothOnOneMethod() {
        Steady.assertStays(
                "JUnit Belljar", () -> System.getProperty("shop.owner") + " " + System.getProperty("shop.till"));
    }
}
