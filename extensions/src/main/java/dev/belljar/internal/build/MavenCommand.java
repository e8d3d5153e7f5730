package dev.belljar.internal.build;

import dev.belljar.internal.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes the Maven command that runs some tests again.
 *
 * @param startedIn where the build was started, and so where the command will be pasted
 * @param arguments those of the running build
 */
record MavenCommand(Shell shell, Path module, Path startedIn, List<String> arguments, Plugin plugin) {

    /** What runs the tests. */
    enum Plugin {
        SUREFIRE,
        /** An execution of Surefire that may be bound to a later phase than {@code test}. */
        SUREFIRE_IN_ANY_PHASE,
        FAILSAFE,
        UNKNOWN
    }

    private static final Pattern FILTER_SYNTAX = Pattern.compile("[,+#*!%\\[\\]()\\p{Cntrl}]");
    private static final Pattern FAILSAFE_CLASS = Pattern.compile("(IT[A-Z][^$]*|[^$]*IT|[^$]*ITCase)(\\$.*)?");

    /** Without its profiles, POM or settings, a build may not have the test at all, and pass. */
    private static final Pattern CARRIED_OPTION = Pattern.compile("-[Pfs]|--(activate-profiles|file|settings)");

    private static final Pattern CARRIED_WITH_VALUE = Pattern.compile("-P.+|--(activate-profiles|file|settings)=.+");

    String running(List<TestSelector> tests, Map<String, String> settings) {
        boolean integration = plugin == Plugin.FAILSAFE
                || (plugin == Plugin.UNKNOWN
                        && !tests.isEmpty()
                        && tests.stream()
                                .allMatch(test -> FAILSAFE_CLASS
                                        .matcher(Names.withoutPackage(test.className()))
                                        .matches()));
        boolean late = plugin == Plugin.SUREFIRE_IN_ANY_PHASE;
        boolean siblings = hasSiblings();
        String filter = tests.stream().map(test -> filter(test, siblings)).collect(Collectors.joining(","));

        List<String> words = new ArrayList<>(List.of(launcher(), integration || late ? "verify" : "test"));
        words.addAll(carriedOptions());
        if (!tests.isEmpty()) {
            words.add(shell.property(integration ? "it.test" : "test", filter));
        }
        if (integration) {
            // Unit tests come first, and have no switch of their own that skips them.
            words.add(shell.property("test", "NoUnitTests"));
        }
        if (late) {
            words.add("-DskipITs");
        }
        if (integration || ((late || siblings) && !tests.isEmpty())) {
            words.add(shell.property("surefire.failIfNoSpecifiedTests", "false"));
        }
        if (integration && siblings) {
            // Failsafe 3 has renamed this.
            words.add(shell.property("failsafe.failIfNoSpecifiedTests", "false"));
            words.add(shell.property("it.failIfNoSpecifiedTests", "false"));
        }
        settings.forEach((key, value) -> words.add(shell.property(key, value)));
        return String.join(" ", words);
    }

    private String launcher() {
        return Host.nearestWith(startedIn, shell == Shell.WINDOWS ? "mvnw.cmd" : "mvnw")
                .map(folder -> shell.script(startedIn, folder, "mvnw"))
                .orElse("mvn");
    }

    private List<String> carriedOptions() {
        List<String> words = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            String argument = arguments.get(i);
            if (CARRIED_OPTION.matcher(argument).matches() && i + 1 < arguments.size()) {
                words.add(argument + " " + shell.word(arguments.get(i + 1)));
            } else if (CARRIED_WITH_VALUE.matcher(argument).matches()) {
                words.add(shell.word(argument));
            }
        }
        return words;
    }

    private boolean hasSiblings() {
        Path parent = module.getParent();
        return !startedIn.equals(module)
                || (parent != null && Host.nearestWith(parent, "pom.xml").isPresent());
    }

    /** The package keeps another module's class of the same name from running. */
    private static String filter(TestSelector test, boolean withPackage) {
        String name = withPackage ? test.className() : Names.withoutPackage(test.className());
        return test.methodName() == null
                ? name
                : name + "#" + FILTER_SYNTAX.matcher(test.methodName()).replaceAll("?");
    }
}
