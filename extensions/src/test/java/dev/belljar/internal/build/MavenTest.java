package dev.belljar.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real forks of Surefire and Failsafe are in the consumer projects. */
class MavenTest extends Projects {

    @ParameterizedTest
    @ValueSource(strings = {"%s/surefirebooter-1_3.jar", "org.apache.maven.surefire.booter.ForkedBooter"})
    void readsTheForksInstructionsFromAFolderWithBlanks(String main) throws IOException {
        assertThat(fork(main, "isTrimStackTrace=true", Map.of()).shows()).isEqualTo(BuildTool.Shows.MESSAGES);
        assertThat(fork(main, "isTrimStackTrace=false", Map.of()).shows()).isEqualTo(BuildTool.Shows.EVERYTHING);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tc.0=A;tc.1=B;preferTestsFromInStream=false | false
            tc.0=A;tc.1=B;preferTestsFromInStream=true  | true
            tc.0=A;tc.1=B;forkTestSet=A                 | true
            tc.0=A;preferTestsFromInStream=true         | false
            """)
    void knowsWhetherOtherJvmsGetSomeOfTheClasses(String instructions, boolean divides) throws IOException {
        assertThat(fork(instructions, Map.of()).dividesTests()).isEqualTo(divides);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reportsDirectory=/p/target/failsafe-reports                                  | mvn verify
            reportsDirectory=/failsafe-reports/p/target/surefire-reports                 | mvn test
            reportsDirectory=/p/target/surefire-reports;includes0=**/IT*.java;includes1=**/*IT.java;includes2=**/*ITCase.java | mvn verify
            reportsDirectory=/p/results                                                  | mvn test
            """)
    void tellsFailsafeFromSurefire(String instructions, String start) throws IOException {
        assertThat(fork(instructions, Map.of()).replayCommand(TOTALS, SEED))
                .contains(start.substring("mvn".length()) + " ");
    }

    @Test
    void unitTestsPrecedeTheIntegrationTestsThatACommandNames() throws IOException {
        Map<String, String> named = Map.of("it.test", "CartIT");

        assertThat(fork("reportsDirectory=surefire-reports", named).precedesNamedTests())
                .isTrue();
        assertThat(fork("reportsDirectory=surefire-reports", Map.of()).precedesNamedTests())
                .isFalse();
        assertThat(fork("reportsDirectory=surefire-reports;requestedTest=CartIT", named)
                        .precedesNamedTests())
                .isFalse();
    }

    @Test
    void thePluginsSystemPropertiesAreKnownWhereItsFileIs() throws IOException {
        Maven maven = fork("", Map.of());
        assertThat(maven.lateProperty("user.timezone")).isEmpty();

        write("my shop/surefire/surefire_02tmp", "user.timezone=Asia/Tokyo");
        assertThat(maven.lateProperty("user.timezone")).contains("Asia/Tokyo");
        assertThat(maven.lateProperty("java.io.tmpdir")).isEmpty();
    }

    @Test
    void withoutInstructionsTheCommandLineTellsOfTrimming() {
        Host host = new Host(Map.of(Maven.CLASS_PATH, "", "trimStackTrace", "true"), root, Shell.POSIX);

        assertThat(new Maven(host).shows()).isEqualTo(BuildTool.Shows.MESSAGES);
    }

    @Test
    void onlyAProcessThatRunsOneBuildHasMavensArguments() {
        String main = "org.codehaus.plexus.classworlds.launcher.Launcher";

        assertThat(Maven.ofMaven(List.of("-Xmx1g", main, "verify"))).containsExactly("verify");
        assertThat(Maven.ofMaven(List.of("-Dmvnd.home=/opt", main, "verify"))).isEmpty();
        assertThat(Maven.ofMaven(List.of("-jar", "ide.jar"))).isEmpty();
    }

    private Maven fork(String instructions, Map<String, String> more) throws IOException {
        return fork("%s/surefirebooter.jar", instructions, more);
    }

    private Maven fork(String main, String instructions, Map<String, String> more) throws IOException {
        String folder = write("my shop/surefire/surefire1tmp", instructions.replace(';', '\n'))
                .getParent()
                .toString();
        Map<String, String> properties = new HashMap<>(more);
        properties.put(
                Host.COMMAND,
                main.replace("%s", folder) + " " + folder
                        + " 2025-01-01T10-00-00_1-jvmRun1 surefire1tmp surefire_02tmp");
        Host host = new Host(properties, root, Shell.POSIX);
        assertThat(Maven.started(host)).isTrue();
        return new Maven(host);
    }
}
