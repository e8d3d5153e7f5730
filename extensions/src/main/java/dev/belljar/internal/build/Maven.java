package dev.belljar.internal.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maven, with Surefire or Failsafe. */
final class Maven implements BuildTool {

    static final String CLASS_PATH = "surefire.test.class.path";
    static final String BASE = "basedir";
    static final String TRIM = "trimStackTrace";
    static final String NAMED_TESTS = "test";
    static final String NAMED_ITS = "it.test";

    private static final String MAIN_CLASS = "org.codehaus.plexus.classworlds.launcher.Launcher";
    private static final String WRAPPER_CLASS = "org.apache.maven.wrapper.MavenWrapperMain";

    /** It came with Surefire 3.0.0-M6, as did the end of trimming by default. */
    private static final String OF_SUREFIRE_3 = "org/apache/maven/surefire/api/report/OutputReportEntry.class";

    private static final Set<String> AFTER_TEST = Set.of("package", "integration-test", "verify", "install", "deploy");

    private record Details(Optional<SurefireFork> fork, Jvm maven, List<String> arguments) {}

    private final Host host;
    private @Nullable Details details;

    Maven(Host host) {
        this.host = host;
    }

    /** On the module path Surefire does not set its property. */
    static boolean started(Host host) {
        return host.property(CLASS_PATH).isPresent() || SurefireFork.started(host);
    }

    @Override
    public String replayCommand(List<TestSelector> tests, Map<String, String> settings) {
        MavenCommand.Plugin plugin = isFailsafe()
                .map(failsafe -> failsafe ? MavenCommand.Plugin.FAILSAFE : surefire())
                .orElse(MavenCommand.Plugin.UNKNOWN);
        return new MavenCommand(host.shell(), module(), startFolder(), details().arguments(), plugin)
                .running(tests, settings);
    }

    @Override
    public Path startFolder() {
        return (details().arguments().isEmpty()
                        ? Optional.<Path>empty()
                        : details().maven().directory())
                .or(() -> Host.nearestWith(module(), "mvnw"))
                .orElse(module());
    }

    @Override
    public Shows shows() {
        boolean trims = details()
                .fork()
                .map(SurefireFork::trimsStackTraces)
                .or(() -> host.property(TRIM).map(Boolean::parseBoolean))
                .orElseGet(() -> Maven.class.getResource("/" + OF_SUREFIRE_3) == null);
        return trims ? Shows.MESSAGES : Shows.EVERYTHING;
    }

    @Override
    public boolean showsProcessError() {
        return details().fork().filter(SurefireFork::passesOnProcessError).isPresent();
    }

    @Override
    public Path outputFolder() {
        return host.directory().resolve("target");
    }

    @Override
    public Optional<Path> reportsFolder() {
        return details().fork().map(SurefireFork::reportsDirectory).flatMap(host::path);
    }

    @Override
    public String processId() {
        return details().maven().id();
    }

    /** A process whose arguments are not Maven's own may be a daemon. */
    @Override
    public BuildId buildId() {
        return BuildId.of(
                processId(),
                reportsFolder().orElseGet(this::module).toString(),
                details().arguments().isEmpty() ? Optional.empty() : Optional.of("its only build"));
    }

    @Override
    public boolean dividesTests() {
        return details().fork().filter(SurefireFork::getsOnlySomeClasses).isPresent();
    }

    @Override
    public boolean runsTestsElsewhere() {
        return dividesTests()
                || !startFolder().equals(module())
                || details().arguments().stream().anyMatch(AFTER_TEST::contains);
    }

    @Override
    public String oneJvmAdvice() {
        return dividesTests()
                ? "Run it with forkCount=1 and reuseForks=true."
                : "Give all test classes to one execution of the plugin.";
    }

    @Override
    public Optional<String> lateProperty(String key) {
        return SurefireFork.systemProperties(host).map(properties -> properties.getProperty(key));
    }

    @Override
    public boolean namesTests() {
        return host.property(NAMED_TESTS).or(() -> host.property(NAMED_ITS)).isPresent();
    }

    @Override
    public boolean precedesNamedTests() {
        return host.property(NAMED_ITS).isPresent() && isFailsafe().equals(Optional.of(false));
    }

    /** Any JVM counts, such as the server that integration tests run against. */
    @Override
    public boolean sharesWorkingDirectory() {
        return details().maven().othersInThisDirectory().findAny().isPresent();
    }

    /** The filter outranks an execution's includes, so only tags can keep a test from the default execution. */
    private MavenCommand.Plugin surefire() {
        boolean late = details().fork().filter(SurefireFork::includesTags).isPresent()
                && details().arguments().stream().anyMatch(AFTER_TEST::contains);
        return late ? MavenCommand.Plugin.SUREFIRE_IN_ANY_PHASE : MavenCommand.Plugin.SUREFIRE;
    }

    private Path module() {
        return host.property(BASE).flatMap(host::path).orElse(host.directory());
    }

    private Optional<Boolean> isFailsafe() {
        return details().fork().flatMap(fork -> fork.isFailsafe(host.property(NAMED_ITS)));
    }

    private synchronized Details details() {
        if (details == null) {
            boolean inMavensJvm = host.property(Host.COMMAND)
                    .filter(command -> command.startsWith(MAIN_CLASS) || command.startsWith(WRAPPER_CLASS))
                    .isPresent();
            Jvm maven = inMavensJvm ? Jvm.current() : Jvm.parentOrCurrent();
            details = new Details(
                    SurefireFork.read(host), maven, ofMaven(maven.arguments().orElse(List.of())));
        }
        return details;
    }

    /** Returns those of a JVM's arguments that go to Maven, which are none unless it runs a single build. */
    static List<String> ofMaven(List<String> arguments) {
        int main = Math.max(arguments.indexOf(MAIN_CLASS), arguments.indexOf(WRAPPER_CLASS));
        boolean daemon = arguments.stream().anyMatch(argument -> argument.startsWith("-Dmvnd."));
        return main < 0 || daemon ? List.of() : arguments.subList(main + 1, arguments.size());
    }
}
