package dev.belljar.internal.fork;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * A fork's standard input and output as streams that its tests cannot reach. A test may close the output, and a process that it starts
 * may inherit the input and take the parent's messages. Where the system cannot open them a second time, the usual streams serve.
 */
public final class ParentPipes {

    private ParentPipes() {}

    /** Returns the pipe from the parent, and leaves a standard input that cannot be read. */
    static InputStream takeInput() {
        InputStream usual = System.in;
        try {
            InputStream own = new BufferedInputStream(new FileInputStream(device("stdin")));
            // The JDK puts /dev/null in its place, opened for writing.
            usual.close();
            return own;
        } catch (IOException noSuchDevice) {
            return usual;
        }
    }

    /** Returns the pipe to the parent, without a buffer. A stream, unlike a channel, survives an interrupt. */
    public static OutputStream openOutput() {
        try {
            return new FileOutputStream(device("stdout"), true);
        } catch (IOException noSuchDevice) {
            return new FileOutputStream(FileDescriptor.out);
        }
    }

    private static File device(String name) throws IOException {
        File device = new File("/dev", name);
        if (!device.exists()) {
            throw new IOException("There is no " + device);
        }
        return device;
    }
}
