package dev.belljar.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Holds the README and the manual to the code that the build compiles and runs. */
class ManualTest {

    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern SETTING = Pattern.compile("\"(belljar\\.[a-z.]*[a-z])\"");

    static Stream<Named<Path>> pages() throws IOException {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs", ".md").stream())
                .map(page -> Named.of(page.getFileName().toString(), page));
    }

    @Test
    void everySnippetIsPartOfAnExample() throws IOException {
        List<Path> files = new ArrayList<>(files("docs/examples/src", ""));
        files.addAll(files("testkit-tests/src/it", ""));
        List<String> sources =
                files.stream().map(file -> unindented(read(file))).toList();

        assertThat(blocks("java", "kotlin", "properties"))
                .hasSizeGreaterThan(20)
                .allSatisfy(snippet -> assertThat(
                                sources.stream().anyMatch(source -> source.contains(unindented(snippet))))
                        .as(snippet)
                        .isTrue());
    }

    @Test
    void theDependencyIsTheOneThatIsBuilt() {
        String version = read(ROOT.resolve("pom.xml")).replaceFirst("(?s).*?<version>(.*?)<.*", "$1");

        assertThat(unindented(read(ROOT.resolve("README.md"))))
                .contains(
                        "<groupId>dev.belljar</groupId>\n<artifactId>belljar</artifactId>\n<version>" + version + "<",
                        "\"dev.belljar:belljar:" + version + "\"");
    }

    @Test
    void theCaseNamesAreThoseOfTheExamples() {
        List<String> names = new ArrayList<>();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass("com.example.billing.CasesExamplesTest"))
                                .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void executionStarted(TestIdentifier test) {
                                names.add(test.getDisplayName());
                            }
                        });

        assertThat(blocksOf(ROOT.resolve("docs/cases.md"), "").flatMap(String::lines))
                .isNotEmpty()
                .isSubsetOf(names);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhereAndTheReadmeLeadsToEveryPage(Path page) {
        LINK.matcher(BLOCK.matcher(read(page)).replaceAll("")).results().forEach(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(read(target)
                                .lines()
                                .filter(line -> line.startsWith("#"))
                                .map(ManualTest::anchor))
                        .contains(link.group(2));
            }
        });
        assertThat(read(ROOT.resolve("README.md")) + "(README.md)")
                .contains("(" + ROOT.relativize(page).toString().replace('\\', '/') + ")");
    }

    @Test
    void everySettingInTheSourceIsInTheTable() throws IOException {
        String table = read(ROOT.resolve("docs/settings.md"));

        assertThat(files("extensions/src/main", ".java").stream()
                        .flatMap(file -> SETTING.matcher(read(file)).results())
                        .map(setting -> setting.group(1)))
                .hasSizeGreaterThan(8)
                .allSatisfy(setting -> assertThat(table).contains("`" + setting + "`"));
    }

    @Test
    void theCheckForMisspeltSettingsKnowsJustThoseInTheTable() {
        Path check = ROOT.resolve("extensions/src/main/java/dev/belljar/internal/config/SettingsCheck.java");

        assertThat(SETTING.matcher(read(check)).results().map(setting -> setting.group(1)))
                .containsExactlyInAnyOrderElementsOf(Pattern.compile("(?m)^\\| \\[?`(belljar[a-z.]*)`")
                        .matcher(read(ROOT.resolve("docs/settings.md")))
                        .results()
                        .map(row -> row.group(1))
                        .toList());
    }

    private static List<String> blocks(String... languages) throws IOException {
        return pages().flatMap(page -> blocksOf(page.getPayload(), languages)).toList();
    }

    private static Stream<String> blocksOf(Path page, String... languages) {
        return BLOCK.matcher(read(page))
                .results()
                .filter(block -> List.of(languages).contains(block.group(1)))
                .map(block -> block.group(2));
    }

    private static String unindented(String text) {
        return text.lines().map(String::strip).collect(Collectors.joining("\n"));
    }

    private static String anchor(String heading) {
        return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
    }

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> paths = Files.walk(ROOT.resolve(folder), folder.equals("docs") ? 1 : Integer.MAX_VALUE)) {
            return paths.filter(Files::isRegularFile)
                    .filter(path -> path.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
