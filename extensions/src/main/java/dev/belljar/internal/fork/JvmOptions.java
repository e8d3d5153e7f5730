package dev.belljar.internal.fork;

import dev.belljar.internal.platform.PrivateNames;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The options of a running JVM, and which of them a fork inherits in which way.
 *
 * @param all what the JVM lists as its arguments, be it from its command or from the {@link OptionVariables}
 */
record JvmOptions(List<String> all, Map<String, String> environment, long pid) {

    static final String DEBUGGER = "-agentlib:jdwp.*|-Xrunjdwp.*";

    /** A port serves one JVM. */
    private static final String PORT_OPTIONS =
            DEBUGGER + "|-Xdebug|-Dcom\\.sun\\.management\\.jmxremote.*|-javaagent:.*jacoco.*[=,]output=tcpserver.*";

    private static final Pattern NEVER_INHERITED = Pattern.compile(
            PORT_OPTIONS + "|" + ClassDataArchive.OWN_OPTIONS + "|" + PrivateNames.JAVA_LAUNCHER_OPTIONS);

    /** The options for a fork's command, and its environment. */
    record Inherited(List<String> options, Map<String, String> environment) {}

    static JvmOptions current() {
        return new JvmOptions(
                ManagementFactory.getRuntimeMXBean().getInputArguments(),
                System.getenv(),
                ProcessHandle.current().pid());
    }

    /** Returns the options without those that the environment has added. */
    List<String> ofCommand() {
        List<String> own = new ArrayList<>(all);
        OptionVariables.NAMES.stream()
                .map(this::ofVariable)
                .flatMap(List::stream)
                .forEach(own::remove);
        return own;
    }

    /**
     * Passes each option on in the way in which it came, so that a fork has the variables too, and no agent twice. Where that cannot be,
     * the command takes a variable's place: for one that would outrank the fork's own options, and for one that names a file of options.
     *
     * @param replaced the variables that the fork sets or removes, and whose options it therefore lacks
     */
    Inherited inherit(Predicate<String> wanted, Set<String> replaced) {
        Predicate<String> stays = wanted.and(NEVER_INHERITED.asMatchPredicate().negate());
        List<String> command = new ArrayList<>(all);
        Map<String, String> variables = new HashMap<>(environment);
        for (String name : OptionVariables.NAMES) {
            List<String> options = ofVariable(name);
            if (replaced.contains(name) || (!name.equals(OptionVariables.OVERRIDING) && all.containsAll(options))) {
                options.forEach(command::remove);
                variables.computeIfPresent(name, (same, value) -> OptionVariables.keeping(stays, value));
            } else {
                variables.remove(name);
            }
        }
        if (environment.containsKey(PrivateNames.FIRST_THREAD_VARIABLE + pid)) {
            command.add("-XstartOnFirstThread");
        }
        return new Inherited(command.stream().filter(stays).toList(), variables);
    }

    List<String> ofVariable(String name) {
        return OptionVariables.optionsIn(environment.getOrDefault(name, ""));
    }
}
