package com.example.billing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;

/** Asks the bank's server what has been paid. */
public record Bank(InetSocketAddress server) {

    public List<String> paidInvoices() throws IOException {
        try (Socket socket = new Socket(server.getAddress(), server.getPort())) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .toList();
        }
    }
}
