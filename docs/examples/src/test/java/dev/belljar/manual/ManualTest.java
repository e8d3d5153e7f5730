package dev.belljar.manual;

import static dev.belljar.manual.Repository.BLOCK;
import static dev.belljar.manual.Repository.README;
import static dev.belljar.manual.Repository.ROOT;
import static dev.belljar.manual.Repository.blocksOf;
import static dev.belljar.manual.Repository.entryTypes;
import static dev.belljar.manual.Repository.files;
import static dev.belljar.manual.Repository.pages;
import static dev.belljar.manual.Repository.read;
import static dev.belljar.manual.Repository.textsIn;
import static dev.belljar.manual.Repository.typeIn;
import static dev.belljar.manual.Repository.unindented;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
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

    private static final Pattern IMPORTS = Pattern.compile("\\A(?:import .*\\n+)*");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern SETTING = Pattern.compile("\"(belljar\\.[a-z.]*[a-z])\"");

    /** A snippet may show some of its example's imports above a part from further down. */
    @Test
    void everySnippetAndItsImportsArePartOfAnExample() {
        List<String> sources = new ArrayList<>(textsIn("docs/examples/src"));
        sources.addAll(textsIn("testkit-tests/src/it"));

        assertThat(pages().flatMap(page -> blocksOf(page.getPayload(), "java", "kotlin", "properties")))
                .hasSizeGreaterThan(20)
                .allSatisfy(snippet -> assertThat(sources.stream().anyMatch(source -> hasSnippet(source, snippet)))
                        .as(snippet)
                        .isTrue());
    }

    @Test
    void theFirstSnippetOfEachPageImportsTheTypesOfBelljarThatItUses() {
        List<Named<Path>> types = entryTypes().toList();

        assertThat(pages().flatMap(page -> blocksOf(page.getPayload(), "java").limit(1))
                        .filter(snippet -> !snippet.contains("module ")))
                .hasSizeGreaterThan(10)
                .allSatisfy(snippet -> assertThat(
                                snippet.lines().filter(line -> line.startsWith("import dev.belljar.")))
                        .as(snippet)
                        .containsExactlyInAnyOrderElementsOf(types.stream()
                                .filter(type -> uses(snippet, typeIn(type.getPayload())))
                                .map(type -> "import " + type.getName() + ";")
                                .toList()));
    }

    @Test
    void theDependencyIsTheOneThatIsBuilt() {
        String version = Repository.version();
        String maven = "<groupId>dev.belljar</groupId>\n<artifactId>belljar</artifactId>\n<version>" + version + "<";

        assertThat(unindented(read(README))).contains(maven);
        assertThat(unindented(read(ROOT.resolve("docs/getting-started.md")))).contains(maven);
        assertThat(read(ROOT.resolve("docs/builds.md"))).contains("\"dev.belljar:belljar:" + version + "\"");
    }

    @Test
    void theFirstProjectHasThePluginsAndTheJUnitOfThisBuild() {
        String build = unindented(read(ROOT.resolve("pom.xml")));
        String junit = build.replaceFirst("(?s).*<junit\\.version>(.*?)<.*", "$1");
        String project = unindented(read(ROOT.resolve("docs/getting-started.md")));

        assertThat(project).contains("<artifactId>junit-jupiter</artifactId>\n<version>" + junit + "<");
        assertThat(Pattern.compile("<artifactId>maven-.*\n<version>.*")
                        .matcher(project)
                        .results())
                .hasSize(2)
                .allSatisfy(plugin -> assertThat(build).contains(plugin.group()));
    }

    /** That consumer checks the names in Surefire's XML. */
    @Test
    void theFirstProjectConfiguresSurefireAsTheSpringConsumerDoes() {
        String consumer = unindented(read(ROOT.resolve("testkit-tests/src/it/spring-boot/pom.xml")));

        assertThat(unindented(read(ROOT.resolve("docs/getting-started.md"))))
                .contains(consumer.replaceFirst("(?s).*(<configuration>.*</configuration>).*", "$1"));
    }

    @Test
    void theCaseNamesAreThoseOfTheExamples() {
        List<String> names = new ArrayList<>();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(
                                        selectClass("com.example.billing.MinorUnitsTest"),
                                        selectClass("com.example.billing.CasesExamplesTest"))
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
    @MethodSource("dev.belljar.manual.Repository#pages")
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
        assertThat(read(README) + "(README.md)")
                .contains("(" + ROOT.relativize(page).toString().replace('\\', '/') + ")");
    }

    @Test
    void everySettingInTheSourceIsInTheTable() {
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
                .containsExactlyInAnyOrderElementsOf(settingsInTable());
    }

    @Test
    void everySettingIsOnTheListThatTheNextReleaseIsHeldTo() {
        String list = read(ROOT.resolve(Repository.RELEASES + "/settings.txt"));

        assertThat(settingsInTable())
                .isNotEmpty()
                .allSatisfy(
                        setting -> assertThat(list).containsPattern("(?m) " + Pattern.quote(setting) + "=[^&\n]*$"));
    }

    private static List<String> settingsInTable() {
        return Pattern.compile("(?m)^\\| \\[?`(belljar[a-z.]*)`")
                .matcher(read(ROOT.resolve("docs/settings.md")))
                .results()
                .map(row -> row.group(1))
                .toList();
    }

    private static boolean hasSnippet(String source, String snippet) {
        String text = unindented(snippet);
        return source.contains(withoutImports(text))
                && text.lines().filter(line -> line.startsWith("import ")).allMatch(source::contains);
    }

    private static boolean uses(String snippet, String type) {
        return Pattern.compile("\\b" + type + "\\b")
                .matcher(withoutImports(unindented(snippet)))
                .find();
    }

    private static String withoutImports(String snippet) {
        return IMPORTS.matcher(snippet).replaceFirst("");
    }

    private static String anchor(String heading) {
        return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
    }
}
