package dev.belljar.internal.fork;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JvmCommandTest {

    private static final long PID = 42;

    @TempDir
    Path folder;

    @Test
    void aForkGetsEveryOptionButThoseThatOpenAPort() throws IOException {
        Start fork = start(
                List.of(
                        "-Xmx1g",
                        "-agentlib:jdwp=transport=dt_socket,address=5005",
                        "-Xrunjdwp:x",
                        "-Dcom.sun.management.jmxremote.port=1",
                        "-ea"),
                Map.of());

        assertThat(fork.options()).containsExactly("-Xmx1g", "-ea");
    }

    @ParameterizedTest
    @CsvSource({
        "-Xms128m -Xmx1g, -Xmx64m, -Xmx1g -Xmx64m",
        "-Xms32m, -Xmx64m, -Xms32m -Xmx64m",
        "-XX:InitialHeapSize=1G -Xmn65537k, -XX:MaxHeapSize=67108864, -XX:MaxHeapSize=67108864",
        "-Xmx256m, -Xms1g, -Xms1g",
        "-Xmx4g, -Xms1g, -Xmx4g -Xms1g",
        "-XX:+UseG1GC -Xss1m, -XX:+UseSerialGC, -Xss1m -XX:+UseSerialGC"
    })
    void anInheritedOptionGivesWayIfTheJvmWouldRefuseBoth(String ofBuild, String own, String expected)
            throws IOException {
        Start fork = start(List.of(ofBuild.split(" ")), Map.of(), Map.of(), own);

        assertThat(String.join(" ", fork.options())).isEqualTo(expected);
    }

    @Test
    void theOptionThatTheLauncherOfMacOsKeepsToItselfIsPassedOn() throws IOException {
        assertThat(start(List.of(), Map.of("JAVA_STARTED_ON_FIRST_THREAD_42", "1"))
                        .options())
                .containsExactly("-XstartOnFirstThread");
        assertThat(start(List.of(), Map.of("JAVA_STARTED_ON_FIRST_THREAD_41", "1"))
                        .options())
                .as("that of a JVM further up")
                .isEmpty();
    }

    @Test
    void optionsFromAVariableStayInItAndAreNotGivenTwice() throws IOException {
        Map<String, String> machine = Map.of(
                "JAVA_TOOL_OPTIONS", "-javaagent:a.jar -Dname='a b'",
                "JDK_JAVA_OPTIONS", "--add-opens java.base/java.util=ALL-UNNAMED");

        Start fork = start(
                List.of("-javaagent:a.jar", "-Dname=a b", "--add-opens=java.base/java.util=ALL-UNNAMED", "-ea"),
                machine);

        assertThat(fork.options()).containsExactly("-ea");
        assertThat(fork.environment()).containsAllEntriesOf(machine);
    }

    @Test
    void aVariableLosesWhatTheForkCannotHave() throws IOException {
        Start fork = start(
                List.of("-Xrunjdwp:x", "-Xms1g", "-Dprice=$1"),
                Map.of("JAVA_TOOL_OPTIONS", "-Xrunjdwp:x -Xms1g \"-Dprice=$1\""),
                Map.of(),
                "-Xmx64m");

        assertThat(fork.environment().get("JAVA_TOOL_OPTIONS")).isEqualToIgnoringWhitespace("\"-Dprice=$1\"");
    }

    @ParameterizedTest
    @CsvSource({"_JAVA_OPTIONS, -Xmx1g", "JDK_JAVA_OPTIONS, @options.txt"})
    void aVariableThatWouldOutrankTheForkOrHidesItsOptionsMovesToTheCommand(String name, String value)
            throws IOException {
        Start fork = start(List.of("-Xmx1g"), Map.of(name, value));

        assertThat(fork.options()).containsExactly("-Xmx1g");
        assertThat(fork.environment()).doesNotContainKey(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
    void aForksOwnVariableReplacesTheMachines(String name) throws IOException {
        Start fork = start(
                List.of("-Dof=machine", "-ea"), Map.of(name, "-Dof=machine"), Map.of(name, Optional.of("-Dof=test")));

        assertThat(fork.options()).containsExactly("-ea");
        assertThat(fork.environment()).containsEntry(name, "-Dof=test");
    }

    @Test
    void aByteOfACharacterThatLooksLikeABackslashIsEscapedLikeOne() {
        Charset japanese = Charset.forName("Shift_JIS");

        assertThat(HexFormat.ofDelimiter(" ").formatHex(ArgumentFile.contents(List.of("\u6a5f\u80fd"), japanese)))
                .isEqualTo("22 8b 40 94 5c 5c 22 0a");
    }

    @Test
    void aLoaderTellsItsDefaultForAssertionsAndAForksOwnOptionOutranksIt() {
        ClassLoader loader = new ClassLoader() {};

        loader.setDefaultAssertionStatus(true);
        assertThat(AssertionStatus.isEnabledIn(loader)).isTrue();
        loader.setDefaultAssertionStatus(false);
        assertThat(AssertionStatus.isEnabledIn(loader)).isFalse();
        assertThat(AssertionStatus.argumentFor(true, List.of("-da:shop..."))).isEqualTo("true");
        assertThat(AssertionStatus.argumentFor(true, List.of("-da"))).isEmpty();
    }

    @Test
    void anOptionForAssertionsInAVariableOfTheTestOutranksTheBuildsDefaultToo() throws IOException {
        assertThat(start(List.of(), Map.of(), Map.of("JAVA_TOOL_OPTIONS", Optional.of("-Xss2m -ea")))
                        .assertions())
                .isEmpty();
        assertThat(start(List.of(), Map.of(), Map.of("OTHER", Optional.of("-ea")))
                        .assertions())
                .isNotEmpty();
    }

    /** The options lack those that every fork has. */
    private record Start(List<String> options, Map<String, String> environment, String assertions) {}

    private Start start(List<String> ofBuild, Map<String, String> machine) throws IOException {
        return start(ofBuild, machine, Map.of());
    }

    private Start start(
            List<String> ofBuild, Map<String, String> machine, Map<String, Optional<String>> variables, String... own)
            throws IOException {
        Path fork = ForkFolders.createIn(folder);
        ProcessBuilder builder = new JvmCommand(new JvmOptions(ofBuild, machine, PID))
                .prepare(
                        getClass(),
                        fork,
                        new JvmCommand.Differences(List.of(), List.of(own), variables, key -> false),
                        new ClassDataArchive(folder, 1, true));
        List<String> arguments = Files.readAllLines(fork.resolve("arguments"), ISO_8859_1).stream()
                .map(line -> line.substring(1, line.length() - 1))
                .toList();
        return new Start(
                arguments.stream()
                        .takeWhile(option -> !option.equals("-cp"))
                        .filter(option -> !option.matches("-XX:-UsePerfData|-Djava.io.tmpdir=.*"))
                        .toList(),
                builder.environment(),
                arguments.get(arguments.size() - 1));
    }
}
