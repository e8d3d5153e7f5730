package com.example.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

@BillingIntegrationTest
class BankTest {

    @Test
    void readsThePaidInvoices() throws Exception {
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var answer = new FutureTask<>(() -> {
                try (Socket client = server.accept()) {
                    client.getOutputStream().write("INV-1234\n".getBytes(UTF_8));
                    return true;
                }
            });
            new Thread(answer).start();

            var bank = new Bank((InetSocketAddress) server.getLocalSocketAddress());

            assertThat(bank.paidInvoices()).containsExactly("INV-1234");
            assertThat(answer.get()).isTrue();
        }
    }
}
