package dev.belljar.hunt.fork.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.fork.ClassPath;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.Launcher;

class ProjectCodeTest {

    @TempDir
    Path folder;

    @Test
    void theProjectsEntriesAreFoldersAndJarsWithTestsButNeverBelljar() {
        List<String> entries = Stream.of(ProjectCode.class, ProjectCodeTest.class, Test.class, Launcher.class)
                .map(ProjectCodeTest::entryOf)
                .toList();

        ProjectCode project = ProjectCode.find(entries, List.of(Test.class.getName()), folder);

        assertThat(project.paths()).containsExactly(entryOf(ProjectCodeTest.class), entryOf(Test.class));
        assertThat(project.contains(ProjectCodeTest.class)).isTrue();
        assertThat(project.contains(Launcher.class))
                .as("it only shares a package prefix")
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "ISO-8859-1"})
    void aSiblingModulesJarCountsInItsOutputFolderAndWhereItWasInstalled(String charset) throws IOException {
        Path root = folder.toRealPath().resolve("shop");
        write(
                root.resolve("pom.xml"),
                "<groupId>shop</groupId><artifactId>all</artifactId>\r\n<modules><module>libs/tax</module><module>gone</module>"
                        + "<module>cart</module><module>.</module><!-- <module>old</module> \u00e9 --></modules>",
                charset);
        String parent = "<parent><groupId>shop</groupId><artifactId>all</artifactId></parent>";
        String dependency =
                "<dependencies><dependency><groupId>shop</groupId><artifactId>library</artifactId></dependency></dependencies>";
        write(root.resolve("libs/tax/pom.xml"), parent + dependency + "<artifactId>\n tax </artifactId>", charset);
        write(root.resolve("cart/pom.xml"), parent + "<artifactId>cart</artifactId>", charset);
        write(root.resolve("old/pom.xml"), parent + "<artifactId>old</artifactId>", charset);
        List<String> siblings = List.of(
                jar(folder.resolve("repository/tax-1.jar"), "shop/tax"),
                jar(root.resolve("other/target/other.jar"), "x/y"),
                jar(root.resolve("other/build/libs/other.jar"), "x/y"));
        List<String> libraries = List.of(
                jar(folder.resolve("repository/library-1.jar"), "shop/library"),
                jar(folder.resolve("repository/old-1.jar"), "shop/old"),
                jar(root.resolve("lib/vendored.jar"), "x/y"),
                root.resolve("pom.xml").toString(),
                root.resolve("missing.jar").toString());

        assertThat(ProjectCode.find(
                                Stream.concat(siblings.stream(), libraries.stream())
                                        .toList(),
                                List.of(),
                                root.resolve("cart"))
                        .paths())
                .isEqualTo(siblings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<modules><module>${folder}/tax-eu</module></modules><properties><folder>${name}</folder><name>libs</name></properties>",
                "<modules><module>${project.basedir}/libs/tax-eu</module></modules>",
                "<modules><module>libs/tax-${region.from.settings}</module></modules>",
                "<modules><module><![CDATA[libs/tax-eu]]></module></modules>",
                "<modules><module>libs\\tax-eu</module></modules>",
                "<modules><module >libs/tax&#45;eu<!-- of the euro zone -->/pom.xml</module ></modules>",
                "<name>S&oslash;ren's shop</name><profiles><profile><modules><module>libs/tax-eu</module></modules></profile></profiles>",
                "<subprojects><subproject>libs/tax-eu</subproject></subprojects>"
            })
    void aModuleIsFoundInEachWayInWhichMavenLetsItBeWritten(String modules) throws IOException {
        Path root = folder.toRealPath().resolve("shop");
        write(root.resolve("pom.xml"), "<groupId>shop</groupId><artifactId>all</artifactId>" + modules, "UTF-8");
        write(root.resolve("libs/tax-eu/pom.xml"), "<groupId>shop</groupId><artifactId>tax</artifactId>", "UTF-8");
        write(root.resolve("libs/old/pom.xml"), "<groupId>shop</groupId><artifactId>old</artifactId>", "UTF-8");
        String sibling = jar(folder.resolve("repository/tax-1.jar"), "shop/tax");
        String library = jar(folder.resolve("repository/old-1.jar"), "shop/old");

        assertThat(ProjectCode.find(List.of(sibling, library), List.of(), root.resolve("cart"))
                        .paths())
                .containsExactly(sibling);
    }

    private static void write(Path file, String text, String charset) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, "<project>" + text + "</project>", Charset.forName(charset));
    }

    private static String jar(Path file, String artifact) throws IOException {
        Files.createDirectories(file.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file))) {
            out.putNextEntry(new JarEntry("META-INF/maven/" + artifact + "/pom.properties"));
        }
        return file.toRealPath().toString();
    }

    private static String entryOf(Class<?> type) {
        return ClassPath.entryOf(type).orElseThrow();
    }
}
