package dev.belljar.testkit.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;

/** A web server on loopback that answers every request with an empty page. */
final class LocalServer implements AutoCloseable {

    private final ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final AtomicInteger connections = new AtomicInteger();
    private final Thread thread = new Thread(this::serve, "local-server");

    LocalServer() throws IOException {
        thread.start();
    }

    InetSocketAddress address() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), socket.getLocalPort());
    }

    URI uri() {
        return URI.create("http://localhost:" + socket.getLocalPort() + "/");
    }

    /** Connections are served in turn, so once a further one is answered all earlier ones have been counted. */
    int connections() throws IOException {
        uri().toURL().openConnection(Proxy.NO_PROXY).getInputStream().close();
        return connections.decrementAndGet();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void serve() {
        while (!socket.isClosed()) {
            try (Socket client = socket.accept()) {
                connections.incrementAndGet();
                BufferedReader request = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
                if (request.lines().anyMatch(String::isEmpty)) {
                    client.getOutputStream()
                            .write("HTTP/1.1 200 OK\r\nContent-Length: 0\r\nConnection: close\r\n\r\n".getBytes(UTF_8));
                }
            } catch (IOException | UncheckedIOException closed) {
                // The loop's condition tells whether it was the client or the server.
            }
        }
    }
}
