package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.belljar.testkit.Printed;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

@Tag("forks")
@Tag("junit-version")
class HuntParameterizedClassTest {

    @Test
    void huntsAmongItsMethodsButNeverRunsOneThatTheBuildExcluded(@TempDir Path reports) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherDiscoveryRequest request = LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(Template.class))
                .filters(TagFilter.excludeTags("live"))
                .configurationParameters(Map.of("belljar.hunt", "true", "belljar.reports", reports.toString()))
                .build();

        assertThat(Printed.by(() -> LauncherFactory.create().execute(request, listener))
                        .out())
                .contains("2 tests in 1 class");

        assertThat(listener.getSummary().getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getException().getMessage())
                        .containsPattern("Template#needs passes only after \\S+Template#sets"));
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    record Template(int number) {
        static int ready;

        @Test
        void sets() {
            ready = number;
        }

        @Test
        void needs() {
            Assertions.assertTrue(ready > 0);
        }

        @Test
        @Tag("live")
        void live() {
            fail("excluded");
        }
    }
}
