package dev.belljar.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.internal.Slot;
import java.io.ByteArrayInputStream;
import java.io.InputStream;

/** The three streams of one running class or test. */
final class Capture {

    static final Slot<Capture> SLOT = new Slot<>();

    final Recording out = new Recording("System.out");
    final Recording err = new Recording("System.err");
    final InputStream in;

    Capture(String input) {
        in = new ByteArrayInputStream(input.getBytes(UTF_8));
    }
}
