package shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

class HeaderTest {

    @Test
    void isInCapitals() {
        assertEquals("INVOICE", "invoice".toUpperCase(Locale.getDefault()));
    }

    @Test
    void isInCapitals(TestInfo overload) {
        assertEquals("ORDER", "order".toUpperCase(Locale.getDefault()), overload.getDisplayName());
    }

    @Test
    void hasWhatTheBuildPins() {
        assertEquals(ZoneId.of("Asia/Tokyo"), ZoneId.systemDefault());
        assertEquals(UTF_8, Charset.defaultCharset());
    }

    @Test
    void seesOnlyItsOwnClassPath() {
        assertFalse(System.getProperty("java.class.path").contains("surefirebooter"));
    }
}
