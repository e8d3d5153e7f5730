package dev.belljar.console;

import dev.belljar.internal.platform.Router;
import java.io.IOException;
import java.io.InputStream;

/** Passes each call to the calling thread's input, or else to the original stream. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
final class RoutingInputStream extends InputStream implements Router<InputStream> {

    private final InputStream original;

    RoutingInputStream(InputStream original) {
        this.original = original;
    }

    @Override
    public InputStream original() {
        return original;
    }

    @Override
    public int read() throws IOException {
        return target().read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        return target().read(bytes, offset, length);
    }

    @Override
    public int available() throws IOException {
        return target().available();
    }

    @Override
    public boolean markSupported() {
        return target().markSupported();
    }

    @Override
    public void mark(int limit) {
        target().mark(limit);
    }

    @Override
    public void reset() throws IOException {
        target().reset();
    }

    @Override
    public void close() throws IOException {
        target().close();
    }

    private InputStream target() {
        Capture capture = Capture.forUse("used", "System.in");
        return capture == null ? original : capture.in;
    }
}
