package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.belljar.testkit.Printed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.runner.Description;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.notification.RunNotifier;

/** The hunt takes the place of the tests, so it must not pass where they would not have, or have not run. */
class HuntEndingsTest {

    @TempDir
    Path reports;

    @Test
    void aBuildThatLeavesOutTheEngineFailsWithTheFix() {
        LauncherDiscoveryRequestBuilder request = request().filters(EngineFilter.includeEngines("junit-jupiter"));

        assertThat(LauncherFactory.create().discover(request.build()).containsTests())
                .isTrue();
        assertThatThrownBy(() -> LauncherFactory.create()
                        .execute(request.configurationParameter("belljar.hunt", "true")
                                .build()))
                .hasMessageStartingWith("belljar.hunt: the build leaves out the engine \"belljar-hunt\"")
                .hasMessageContaining("includeEngines");
    }

    @Test
    void aLauncherThatLoadsNoListenersFailsAHuntAndSaysThatLeaksAreNotWatched() {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();

        Printed printed = Printed.by(() -> LauncherFactory.create(LauncherConfig.builder()
                        .enableLauncherSessionListenerAutoRegistration(false)
                        .build())
                .execute(
                        request()
                                .configurationParameters(Map.of("belljar.hunt", "true", "belljar.leaks", "report"))
                                .build(),
                        listener));

        assertThat(printed.out()).startsWith("Belljar's leak detection is off. belljar.leaks: the leak report needs");
        assertThat(listener.getSummary().getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getException())
                        .hasMessageContaining("a launcher that loads listeners and filters by itself"));
    }

    @Test
    @Tag("forks")
    @Tag("junit-version")
    void testsThatJUnitLeavesOutAreNotMissed() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), Off.class, Aborts.class, Passes.class);

        assertThat(hunt.failures()).isEmpty();
        assertThat(hunt.json()).contains("\"complete\": true");
    }

    static class Passes {
        @Test
        void test() {}

        @Test
        @Disabled("a fixture")
        void off() {}

        @Nested
        @Disabled("a fixture")
        class Inner {
            @Test
            void test() {}
        }
    }

    @Disabled("a fixture")
    static class Off {
        @Test
        void test() {}
    }

    static class Aborts {
        @BeforeAll
        static void setUp() {
            assumeTrue(false);
        }

        @Test
        void test() {}
    }

    @Test
    @Tag("forks")
    @Tag("junit-version")
    void aTestThatTheForksDoNotFindAgainFailsTheBuild() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), Renamed.class, Passes.class);

        assertThat(hunt.titles()).singleElement().asString().endsWith("did not run in the hunt's forks");
        assertThat(hunt.json()).contains("\"complete\": false");
    }

    @RunWith(NamesByJvm.class)
    public static class Renamed {}

    public static class NamesByJvm extends Runner {
        private final Description suite;

        public NamesByJvm(Class<?> type) {
            suite = Description.createSuiteDescription(type);
            suite.addChild(Description.createTestDescription(
                    type, "in" + ProcessHandle.current().pid()));
        }

        @Override
        public Description getDescription() {
            return suite;
        }

        @Override
        public void run(RunNotifier notifier) {
            notifier.fireTestStarted(suite.getChildren().get(0));
            notifier.fireTestFinished(suite.getChildren().get(0));
        }
    }

    @Test
    @Tag("forks")
    @Tag("junit-version")
    void anEngineThatFailsAfterItsTestsFailsTheBuild() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), UsesServer.class);

        assertThat(hunt.titles()).containsExactly("a test engine failed in the hunt's run of the suite");
        assertThat(hunt.json()).contains("\"complete\": false");
    }

    @ExtendWith(Server.class)
    static class UsesServer {
        @Test
        void test() {}
    }

    @SuppressWarnings("deprecation")
    static class Server implements BeforeAllCallback, ExtensionContext.Store.CloseableResource, AutoCloseable {
        @Override
        public void beforeAll(ExtensionContext context) {
            context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).put(Server.class, this);
        }

        @Override
        public void close() {
            throw new IllegalStateException("cannot stop");
        }
    }

    @Test
    void anEarlierBuildsVerdictDoesNotStand() throws IOException {
        Files.writeString(reports.resolve("hunt.json"), "{\"version\": 1, \"complete\": true}");

        assertThat(HuntRun.execute(reports, Map.of("belljar.hunt.budget", "PT0.01S"), Passes.class)
                        .json())
                .contains("\"complete\": false");
    }

    @Test
    void aReportThatCannotBeWrittenFailsTheBuild() throws IOException {
        Path file = Files.createFile(reports.resolve("file"));

        assertThat(HuntRun.execute(file, Map.of("belljar.hunt.budget", "PT0.01S"), Passes.class)
                        .titles())
                .contains("hunt.json could not be written");
    }

    private static LauncherDiscoveryRequestBuilder request() {
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(Passes.class))
                .enableImplicitConfigurationParameters(false);
    }
}
