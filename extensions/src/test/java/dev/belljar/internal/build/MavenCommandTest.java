package dev.belljar.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.build.MavenCommand.Plugin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class MavenCommandTest extends Projects {

    private static final List<TestSelector> CART_IT = List.of(new TestSelector("shop.CartIT", null));

    @Test
    void namesTheTestAndTheSettings() {
        assertThat(command(root, root).running(TOTALS, SEED))
                .isEqualTo("mvn test -Dtest='InvoiceTest$Due#totals' -Dbelljar.seed=-7");
    }

    @Test
    void aReplayWithoutTestsRunsAll() {
        assertThat(new MavenCommand(Shell.POSIX, root, root, List.of(), Plugin.SUREFIRE)
                        .running(List.of(), Map.of("belljar.hunt", "false")))
                .isEqualTo("mvn test -Dbelljar.hunt=false");
    }

    @Test
    void onWindowsEachOptionIsOneQuotedWordWithNothingToExpand() throws IOException {
        write("mvnw.cmd", "");

        assertThat(new MavenCommand(Shell.WINDOWS, root, root, List.of(), Plugin.UNKNOWN).running(TOTALS, SEED))
                .isEqualTo(".\\mvnw test \"-Dtest=InvoiceTest?Due#totals\" \"-Dbelljar.seed=-7\"");
    }

    @Test
    void anIntegrationTestGoesToFailsafeAndSkipsTheUnitTests() {
        assertThat(command(root, root).running(CART_IT, Map.of()))
                .isEqualTo("mvn verify -Dit.test=CartIT -Dtest=NoUnitTests -Dsurefire.failIfNoSpecifiedTests=false");
    }

    @Test
    void thePluginThatIsKnownToRunATestCountsForMoreThanItsName() {
        assertThat(new MavenCommand(Shell.POSIX, root, root, List.of(), Plugin.SUREFIRE).running(CART_IT, Map.of()))
                .isEqualTo("mvn test -Dtest=CartIT");
        assertThat(new MavenCommand(Shell.POSIX, root, root, List.of(), Plugin.FAILSAFE).running(TOTALS, Map.of()))
                .startsWith("mvn verify -Dit.test='InvoiceTest$Due#totals'");
    }

    @Test
    void inAModuleTheOtherModulesMayHaveNoSuchTestOrOneOfTheSameName() throws IOException {
        write("pom.xml", "");
        Path module = root.resolve("libs/core");

        assertThat(command(module, root).running(TOTALS, Map.of()))
                .isEqualTo("mvn test -Dtest='shop.InvoiceTest$Due#totals' -Dsurefire.failIfNoSpecifiedTests=false");
        assertThat(command(module, root).running(CART_IT, Map.of()))
                .endsWith(" -Dfailsafe.failIfNoSpecifiedTests=false -Dit.failIfNoSpecifiedTests=false");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWrapperIsStartedFromWhereTheBuildWas() throws IOException {
        Path module = root.resolve("core");
        write("mvnw", "");
        assertThat(command(module, root).running(TOTALS, SEED)).startsWith("sh mvnw test ");

        script("mvnw");
        assertThat(command(module, root).running(TOTALS, SEED)).startsWith("./mvnw test ");
        assertThat(command(module, module).running(TOTALS, SEED)).startsWith("../mvnw test ");
    }

    @Test
    void keepsTheOptionsThatChooseWhatIsBuilt() {
        List<String> arguments = List.of(
                "-B", "-Pit,!fast", "-fae", "-f", "my shop/pom.xml", "-pl", "core", "--settings=s.xml", "verify");

        assertThat(new MavenCommand(Shell.POSIX, root, root, arguments, Plugin.UNKNOWN).running(TOTALS, Map.of()))
                .startsWith("mvn test '-Pit,!fast' -f 'my shop/pom.xml' --settings=s.xml -Dtest=");
    }

    @Test
    void aMethodNameCannotChangeTheFilter() {
        assertThat(command(root, root).running(List.of(new TestSelector("A", "a, b + c!")), Map.of()))
                .isEqualTo("mvn test -Dtest='A#a? b ? c?'");
    }

    private static MavenCommand command(Path module, Path startedIn) {
        return new MavenCommand(Shell.POSIX, module, startedIn, List.of(), Plugin.UNKNOWN);
    }
}
