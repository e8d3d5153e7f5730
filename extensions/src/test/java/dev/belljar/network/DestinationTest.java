package dev.belljar.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.internal.config.ConfiguredValue;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here connects or looks a name up. */
class DestinationTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "localhost",
                "LocalHost.",
                "127.0.0.1",
                "127.255.3.4",
                "0.0.0.0",
                "[::1]",
                "[0:0:0:0:0:0:0:1%lo]",
                "[::]",
                "[::ffff:127.0.0.1]"
            })
    void isLoopback(String host) {
        assertThat(Destination.of(URI.create("socket://" + host + ":80")).isLoopback())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "example.invalid",
                "localhost.example.invalid",
                "127.0.0.1.example.invalid",
                "127.0.0.256",
                "192.0.2.1",
                "[2001:db8::1]",
                "[::ffff:192.0.2.1]",
                "localhost@example.invalid",
                "my_service"
            })
    void isElsewhere(String host) {
        assertThat(Destination.of(URI.create("socket://" + host + ":80")).isLoopback())
                .isFalse();
    }

    @Test
    void showsHostAndPortButNoSecrets() {
        assertThat(Destination.of(URI.create("https://ana:secret@my_bank.invalid/pay?token=secret")))
                .hasToString("my_bank.invalid:443");
        assertThat(Destination.of(URI.create("socket://[2001:db8::1]:5432"))).hasToString("[2001:db8::1]:5432");
    }

    @Test
    void allowingLoopbackAllowsNothingElse() {
        Guard guard = new Guard(new ConfiguredValue<>(true, "@WithoutNetwork on BankTest"));
        guard.check(new Destination("localhost", 80));
        guard.verify(null);

        assertThatThrownBy(() -> guard.check(new Destination("bank.invalid", 443)))
                .hasMessageStartingWith("@WithoutNetwork on BankTest: refused a connection to bank.invalid:443 from ")
                .hasMessageEndingWith("Give the code a fake, or a server on loopback.");
    }
}
