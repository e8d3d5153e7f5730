package dev.belljar.internal.fork;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands the {@code java} command its arguments in a file, because a command line is too short for a real class path. */
final class ArgumentFile {

    /** Before this JDK, a process gets its arguments in the default charset, and not in that of file names. */
    private static final int NATIVE_ARGUMENTS = 18;

    private ArgumentFile() {}

    /** Writes the file, and returns the command. */
    static List<String> commandFor(List<String> arguments, Path file) throws IOException {
        Charset ofNames = JvmCommand.commandLineCharset();
        Files.write(file, contents(arguments, ofNames));
        Charset ofProcess = Runtime.version().feature() < NATIVE_ARGUMENTS && File.separatorChar == '/'
                ? Charset.defaultCharset()
                : ofNames;
        return Stream.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "@" + file)
                .map(word -> new String(word.getBytes(ofNames), ofProcess))
                .toList();
    }

    /** The launcher unescapes bytes, and under Shift_JIS the second byte of a character may be that of a backslash. */
    static byte[] contents(List<String> arguments, Charset charset) {
        return arguments.stream()
                .map(argument -> new String(argument.getBytes(charset), ISO_8859_1)
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r"))
                .collect(Collectors.joining("\"\n\"", "\"", "\"\n"))
                .getBytes(ISO_8859_1);
    }
}
