package dev.belljar.jvm;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.JvmSpec;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and checks what the annotations ask of a child JVM. */
final class DeclaredJvm {

    private static final int NO_EXIT = Integer.MIN_VALUE;

    /** Belljar gives the class path and the main class. */
    private static final Pattern OWN_OPTIONS =
            Pattern.compile("-cp|-classpath|-jar|-m|--(class-path|module|source)(=.*)?");

    private DeclaredJvm() {}

    /** Names the annotation that gives the lookup's element a child of its own, if there is one. */
    static Optional<String> originAt(AnnotationLookup annotations) {
        return annotations.originOf(annotation -> annotation instanceof InOwnJvm
                || annotation instanceof WithEnvironment
                || annotation instanceof WithoutEnvironment);
    }

    static JvmSpec read(AnnotationLookup annotations, String origin) {
        Optional<ConfiguredValue<List<String>>> args =
                annotations.nearest(InOwnJvm.class, "args", jvm -> List.of(jvm.args()), List.of());
        args.ifPresent(DeclaredJvm::checkOptions);
        return new JvmSpec(
                origin,
                args,
                annotations.nearest(InOwnJvm.class, "exitStatus", InOwnJvm::exitStatus, NO_EXIT),
                new TreeMap<>(annotations.nearestByKey(DeclaredJvm::variablesOf, null)));
    }

    private static void checkOptions(ConfiguredValue<List<String>> args) {
        String previous = "";
        for (String option : args.value()) {
            if (OWN_OPTIONS.matcher(option).matches()) {
                throw args.problem(Text.quote(option)
                        + " cannot be in args, because the child runs the test on the class path of the"
                        + " build. Remove it.");
            }
            boolean valueOfPrevious = previous.matches("-p|--[^=]+") && !option.isBlank();
            if ((!option.startsWith("-") && !valueOfPrevious) || option.contains("\0")) {
                throw args.problem(Text.quote(option) + " in args is no JVM option. Give one option in each text, as in"
                        + " args = {\"-Xmx64m\", \"-Dmode=fast\"}.");
            }
            previous = option;
        }
    }

    private static Map<String, JvmSpec.Variable> variablesOf(Annotation annotation, String origin) {
        Map<String, JvmSpec.Variable> variables = new TreeMap<>();
        if (annotation instanceof WithEnvironment set) {
            variables.put(set.key(), new JvmSpec.Variable(set.value()));
        } else if (annotation instanceof WithoutEnvironment clear) {
            for (String key : clear.value()) {
                variables.put(key, new JvmSpec.Variable(null));
            }
        }
        variables.forEach((key, variable) -> checkVariable(new ConfiguredValue<>(key, origin), variable.value()));
        return variables;
    }

    private static void checkVariable(ConfiguredValue<String> given, @Nullable String value) {
        String key = given.value();
        if (key.isEmpty()) {
            throw given.problem("a key is empty. Give each variable a name.");
        }
        if (key.contains("=")) {
            // What follows the sign is likely to be a value.
            throw given.problem("the key " + Text.quote(key.substring(0, key.indexOf('=') + 1) + "...")
                    + " contains \"=\", which no variable's name can. Give the name alone as the key.");
        }
        if (key.contains("\0") || (value != null && value.contains("\0"))) {
            throw given.problem("the name or value of " + Text.quote(key)
                    + " contains the character \\0, which no variable can hold. Remove that character.");
        }
    }
}
