package dev.belljar.leaks.internal.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {

    private static final Settings NO_SETTINGS = new Settings(key -> Optional.empty());

    @Test
    void aFolderIsListedAgainWhileItsTimeOfChangeMayHideANewEntry(@TempDir Path folder) throws IOException {
        FileWatch watch = new FileWatch(folder, NO_SETTINGS, BuildTool.detect());
        FileTime recent = FileTime.from(Instant.now().plusSeconds(3600));
        Files.setLastModifiedTime(folder, recent);
        assertThat(watch.read()).isEmpty();

        Files.createFile(folder.resolve("new"));
        Files.setLastModifiedTime(folder, recent);

        assertThat(watch.read()).hasSize(1);
    }

    @Test
    void theFoldersOfToolsAreHarmlessWhereverTheyAreConfigured(@TempDir Path folder) {
        Map<String, String> settings = Map.of(
                "belljar.reports", "out (1)/belljar",
                "belljar.workspace.root", folder.resolve("kept").toString(),
                "junit.platform.reporting.output.dir", "junit-{uniqueNumber}");
        FileWatch watch =
                new FileWatch(folder, new Settings(key -> Optional.ofNullable(settings.get(key))), BuildTool.detect());

        assertThat(Stream.of("target", "out (1)", "kept", "junit-42", "belljar", "out", "junit-x")
                        .filter(name -> !watch.isHarmless(name, null, "exists")))
                .containsExactly("belljar", "out", "junit-x");
    }

    @Test
    void whatTheJdkSetsForItselfIsHarmlessButNotWhatATestChanges() {
        PropertyWatch watch = new PropertyWatch();

        assertThat(watch.isHarmless("sun.font.fontmanager", null, "x")).isTrue();
        assertThat(watch.isHarmless("sun.font.fontmanager", "x", "y")).isFalse();
        assertThat(watch.isHarmless("sun.net.client.defaultReadTimeout", null, "1"))
                .isFalse();
    }

    @Test
    void theUrlHandlerOfJimfsIsHarmlessButNoOther() {
        PropertyWatch watch = new PropertyWatch();
        String key = "java.protocol.handler.pkgs";

        assertThat(watch.isHarmless(key, null, "com.google.common")).isTrue();
        assertThat(watch.isHarmless(key, "shop", "shop|com.google.common")).isTrue();
        assertThat(watch.isHarmless(key, "shop", "com.google.common")).isFalse();
        assertThat(watch.isHarmless(key, null, "shop")).isFalse();
    }
}
