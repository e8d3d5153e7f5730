package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.files.WithWorkspace;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;

/** Compiles each fixture once with {@code @TempDir} and once with {@code @WithWorkspace} in the place of {@code @Dir}. */
class TempDirParityTest extends UsingOwnRoot {

    private static final String HEAD = """
            import static org.assertj.core.api.Assertions.assertThat;
            import java.io.*;
            import java.lang.annotation.*;
            import java.nio.file.*;
            import java.util.*;
            import java.util.stream.*;
            import org.junit.jupiter.api.*;
            import org.junit.jupiter.api.extension.*;
            import org.junit.jupiter.params.*;
            import org.junit.jupiter.params.provider.*;
            class Use {
                static void fresh(Path dir) throws IOException {
                    assertThat(dir).isAbsolute().isEmptyDirectory();
                    Files.createFile(dir.resolve("used"));
                }
                static void used(Path dir) { assertThat(dir.resolve("used")).exists(); }
            }
            """;

    private static final String FIXTURES = """
            class PrivateFields { @Dir private Path a; @Dir private File b; @Dir private static Path c;
                @Test void t() throws Exception { Use.fresh(a); Use.fresh(b.toPath()); Use.fresh(c); } }
            class Parameters { @RepeatedTest(2) void t(@Dir Path a, TestInfo i, @Dir File b) throws Exception {
                Use.fresh(a); Use.fresh(b.toPath()); } }
            class InConstructor { final Path d; InConstructor(@Dir Path d) { this.d = d; }
                @RepeatedTest(2) void t() throws Exception { Use.fresh(d); } }
            record InRecord(@Dir Path a, @Dir File b) {
                @RepeatedTest(2) void t() throws Exception { Use.fresh(a); Use.fresh(b.toPath()); } }
            record InCompactRecord(@Dir Path a) { @Dir static Path b; InCompactRecord { assertThat(a).exists(); }
                @Test void t() throws Exception { Use.fresh(a); Use.fresh(b); } }
            class InLifecycle { static Path all; Path each;
                @BeforeAll static void a(@Dir Path d) throws Exception { Use.fresh(all = d); }
                @BeforeEach void b(@Dir Path d) throws Exception { Use.fresh(each = d); }
                @RepeatedTest(2) void t() { Use.used(all); Use.used(each); }
                @AfterEach void c(@Dir Path d) throws Exception { Use.fresh(d); Use.used(each); }
                @AfterAll static void d(@Dir Path d) throws Exception { Use.fresh(d); Use.used(all); } }
            @TestInstance(TestInstance.Lifecycle.PER_CLASS) class PerClass { @Dir Path each; final Path all;
                PerClass(@Dir Path all) throws Exception { Use.fresh(this.all = all); }
                @RepeatedTest(2) void t() throws Exception { Use.fresh(each); Use.used(all); } }
            abstract class Parent { @Dir private Path d; @Dir static Path s; Path parents() { return d; } }
            class Inherited extends Parent { @Dir Path d;
                @Test void t() throws Exception { Use.fresh(d); Use.fresh(parents()); Use.fresh(s); } }
            interface Contract { @Test default void t(@Dir Path d) throws Exception { Use.fresh(d); }
                @BeforeAll static void a(@Dir Path d) throws Exception { Use.fresh(d); } }
            class InInterface implements Contract {}
            class InNested { @Dir Path outer; @Nested class Inner { @Dir Path inner; @Dir static Path s;
                Inner(@Dir Path d) throws Exception { Use.fresh(d); }
                @Test void t() throws Exception { Use.fresh(outer); Use.fresh(inner); Use.fresh(s); } } }
            @TestInstance(TestInstance.Lifecycle.PER_CLASS) class InPerClassOuter { @Dir Path outer; @Nested class Inner {
                @RepeatedTest(2) void t() throws Exception { Use.fresh(outer); } } }
            @Retention(RetentionPolicy.RUNTIME) @Dir @interface Own {}
            class InMetaAnnotation { @Own Path a; @Own static Path b;
                @Test void t(@Own Path c) throws Exception { Use.fresh(a); Use.fresh(b); Use.fresh(c); } }
            class InFactory { @Dir Path a; @TestFactory Stream<DynamicTest> t(@Dir Path b) {
                return Stream.of(a, b).map(d -> DynamicTest.dynamicTest("t", () -> Use.fresh(d))); } }
            class BesideArguments { @Dir static Path s; static Stream<Path> t() { return Stream.of(s.resolve("x")); }
                @ParameterizedTest @MethodSource void t(Path given, @Dir Path d) throws Exception {
                    assertThat(given).hasParentRaw(s); Use.fresh(d); } }
            class ReadByStaticExtension { @RegisterExtension @Order(0) static BeforeAllCallback e = c -> use();
                @Dir static Path d; static void use() throws Exception { Use.fresh(d); } @Test void t() { Use.used(d); } }
            class ReadByInstanceExtension { @RegisterExtension @Order(0) BeforeEachCallback e = c -> Use.fresh(this.d);
                @Dir Path d; @RepeatedTest(2) void t() { Use.used(d); } }
            @TestInstance(TestInstance.Lifecycle.PER_CLASS) class ReadByPerClassExtension extends ReadByInstanceExtension {}
            @dev.belljar.Deterministic @ExtendWith(ListedAfterDeterministic.Reader.class) class ListedAfterDeterministic {
                @Dir static Path d; @Test void t() { Use.used(d); } static class Reader implements BeforeAllCallback {
                    public void beforeAll(ExtensionContext c) throws Exception { Use.fresh(d); } } }
            @dev.belljar.Deterministic class InSourceOfDeterministic { static Stream<Path> s(@Dir Path d) { return Stream.of(d); }
                @ParameterizedTest @MethodSource("s") void t(Path given) throws Exception { Use.fresh(given); } }
            class ReadAtClose { @Dir Path d; @Dir static Path s;
                @AutoClose AutoCloseable a = () -> Use.used(this.d); @AutoClose static AutoCloseable b = () -> Use.used(ReadAtClose.s);
                @Test void t() throws Exception { Use.fresh(d); Use.fresh(s); } }
            class UnderTimeout { @Test @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
                void t(@Dir Path d) throws Exception { Use.fresh(d); } }
            class DeletedByTheTest { @Test void t(@Dir Path d) throws Exception { Files.delete(d); } }
            class ReplacedByTheTest { @Dir Path d; @Test void t() throws Exception { Use.fresh(d); d = null; } }
            """;

    private static final String FROM_JUNIT_5_13 = """
            @ParameterizedClass @ValueSource(ints = {1, 2}) record InParameterizedRecord(int n, @Dir Path d) {
                @RepeatedTest(2) void t() throws Exception { Use.fresh(d); } }
            @ParameterizedClass @ValueSource(ints = {1, 2}) class InParameterizedClass { @Parameter int n; @Dir Path d;
                @Dir static Path s; @Test void t() throws Exception { Use.fresh(d); assertThat(s).exists(); }
                @BeforeParameterizedClassInvocation static void a(int n, @Dir Path p) throws Exception { Use.fresh(p); } }
            """;

    @TestFactory
    Stream<DynamicTest> whatPassesWithTempDirPassesWithAWorkspace(@TempDir Path folder) throws IOException {
        boolean parameterizedClasses = ReflectionSupport.tryToLoadClass("org.junit.jupiter.params.ParameterizedClass")
                .toOptional()
                .isPresent();
        String source = FIXTURES + (parameterizedClasses ? FROM_JUNIT_5_13 : "");
        ClassLoader theirs = compile(source, TempDir.class, folder.resolve("theirs"));
        ClassLoader ours = compile(source, WithWorkspace.class, folder.resolve("ours"));
        return Pattern.compile("(?m)^(?:@.*? )??(?:class|record) (\\w+)")
                .matcher(source)
                .results()
                .map(found -> found.group(1))
                .map(name -> dynamicTest(name, () -> {
                    Outcome expected = Mode.SEQUENTIAL.run(theirs.loadClass(name));
                    assertThat(expected.failures()).isEmpty();
                    assertThat(expected.passed()).isPositive();

                    run(Mode.SEQUENTIAL, ours.loadClass(name)).assertPassed((int) expected.passed());
                }));
    }

    private static ClassLoader compile(String fixtures, Class<?> annotation, Path folder) throws IOException {
        Path file = Files.createDirectories(folder).resolve("Fixtures.java");
        Files.writeString(file, HEAD + fixtures.replace("@Dir", "@" + annotation.getName()));
        String[] arguments = {"-proc:none", "-cp", System.getProperty("java.class.path"), file.toString()};

        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, TempDirParityTest.class.getClassLoader());
    }
}
