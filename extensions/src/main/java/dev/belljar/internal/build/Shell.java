package dev.belljar.internal.build;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Writes the words of a command so that a shell takes them as text. */
enum Shell {
    POSIX {
        @Override
        String word(String text) {
            return PLAIN.matcher(text).matches() ? text : quoted(text);
        }

        @Override
        String quoted(String text) {
            return "'" + text.replace("'", "'\\''") + "'";
        }

        @Override
        String property(String key, String value) {
            return "-D" + key + "=" + word(value);
        }

        @Override
        String script(Path from, Path folder, String name) {
            String path = from.relativize(folder.resolve(name)).toString().replace(File.separatorChar, '/');
            if (!Files.isExecutable(folder.resolve(name))) {
                return "sh " + word(path);
            }
            return word(path.contains("/") ? path : "./" + path);
        }
    },

    /**
     * Both cmd and PowerShell, because nothing tells them apart. They agree only on double quotes around text that neither
     * expands, so any other character becomes {@code ?}, which stands for one character wherever a test is named.
     */
    WINDOWS {
        @Override
        String word(String text) {
            return quoted(text);
        }

        @Override
        String quoted(String text) {
            return '"' + inert(text) + '"';
        }

        @Override
        String property(String key, String value) {
            return quoted("-D" + key + "=" + value);
        }

        @Override
        String script(Path from, Path folder, String name) {
            String path = from.relativize(folder.resolve(name)).toString().replace('/', '\\');
            return inert(path.contains("\\") ? path : ".\\" + path);
        }
    };

    private static final Pattern PLAIN = Pattern.compile("[\\w.,:/@+=-]+");

    /** A percent escape stands for one character. */
    private static final Pattern EXPANDED_ON_WINDOWS =
            Pattern.compile("%\\p{XDigit}{2}|[^\\p{L}\\p{N}_ .,:/\\\\@+=#*?\\[\\]-]");

    /** Returns the text as one word, in quotes only where needed. */
    abstract String word(String text);

    abstract String quoted(String text);

    /** Returns the option that sets a system property. */
    abstract String property(String key, String value);

    /** Returns how a shell that is in one folder starts a script in another. */
    abstract String script(Path from, Path folder, String name);

    /** Returns the text without anything that cmd or PowerShell would act on between double quotes. */
    static String inert(String text) {
        return EXPANDED_ON_WINDOWS.matcher(text).replaceAll("?");
    }
}
