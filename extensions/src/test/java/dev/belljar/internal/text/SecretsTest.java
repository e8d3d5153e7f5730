package dev.belljar.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            db.password                     | x
            DB_PASS                         | x
            javax.net.ssl.keyStorePassword  | x
            aws.secretAccessKey             | x
            stripe.key                      | x
            signingKey                      | x
            db.url                          | jdbc:postgresql://ana:x@db/shop
            db.url                          | jdbc:h2:mem:shop;PASSWORD=x
            db.url                          | jdbc:oracle:thin:ana/x@db
            header                          | Bearer x
            anything                        | a1b2c3d4e5f6g7h8i9j0k1
            """)
    void masks(String name, String value) {
        assertThat(Secrets.mask(name, value)).isEqualTo("***");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            app.mode         | test
            keyboard.layout  | de
            db.url           | jdbc:postgresql://db:5432/shop
            app.home         | /opt/shop/releases/2024/configuration
            factory          | com.example.billing.InternationalisedInvoiceFactory
            """)
    void shows(String name, String value) {
        assertThat(Secrets.mask(name, value)).isEqualTo(value);
    }

    @Test
    void cutsALongValue() {
        assertThat(Secrets.mask("text", "a".repeat(1_000_000))).isEqualTo("a".repeat(200) + "...");
    }
}
