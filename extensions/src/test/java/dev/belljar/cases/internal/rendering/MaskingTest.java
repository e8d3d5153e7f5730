package dev.belljar.cases.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("unused")
class MaskingTest {

    private static String show(Object value) {
        return Rendering.of(value, Renderers.NONE);
    }

    static class Account {
        final String user = "ana";
        final char[] password = {'x'};
        final int userPin = 1234;
        final String token = null;
        final boolean isPrivate = true;
        final Month keyMonth = Month.MAY;
        final String url = "jdbc:postgresql://ana:x@db/shop";
        final URI home = URI.create("https://ana:x@shop.example");
    }

    record Login(String key, String token, String password, String accessToken, int passwordLength) {}

    static class Box {
        final Object content;

        Box(Object content) {
            this.content = content;
        }
    }

    record Wrapper(Object content) {}

    private static final Login LOGIN = new Login("k", "t", "hunter2", "hunter2", 7);

    @Test
    void anObjectWithoutToStringIsMaskedByNameAndByForm() {
        assertThat(show(new Account()))
                .isEqualTo("Account(user = \"ana\", password = ***, userPin = ***, token = null, isPrivate = true,"
                        + " keyMonth = MAY, url = ***, home = ***)");
    }

    @Test
    void recordsAndMapsLoseOnlyCertainSecrets() {
        assertThat(show(LOGIN))
                .isEqualTo("Login(key = \"k\", token = \"t\", password = ***, accessToken = ***, passwordLength = 7)");
        assertThat(show(Map.of("db.password", "x", "key", "Bearer y")))
                .isEqualTo("{\"db.password\" = ***, \"key\" = \"Bearer y\"}");
    }

    @Test
    void theWiderRuleHoldsInsideAnObjectWithoutToStringAndEndsWithIt() {
        assertThat(show(List.of(new Box(Set.of(Map.of("key", "k"))), Map.of("key", "k"))))
                .isEqualTo("[Box(content = [{\"key\" = ***}]), {\"key\" = \"k\"}]");
    }

    @Test
    void noNestingRevealsAPassword() {
        List<UnaryOperator<Object>> wrappers = List.of(
                Box::new,
                Wrapper::new,
                List::of,
                Set::of,
                Optional::of,
                AtomicReference::new,
                inner -> new Object[] {inner},
                inner -> Map.of("a", inner),
                inner -> Map.of(inner, 1),
                inner -> Map.entry(1, inner));
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            Object value = random.nextBoolean() ? LOGIN : Map.of("PASSWORD", "hunter2");
            for (int depth = random.nextInt(6); depth > 0; depth--) {
                value = wrappers.get(random.nextInt(wrappers.size())).apply(value);
            }

            assertThat(show(value)).contains("***").doesNotContain("hunter2");
        }
    }

    @Test
    void aRecordOfAClosedModuleShowsItsTextUnlessThatHoldsASecret(@TempDir Path folder) throws Exception {
        Path module = Files.writeString(folder.resolve("module-info.java"), "module shop { exports shop; }");
        Path line = Files.writeString(folder.resolve("Line.java"), "package shop; public record Line(String sku) {}");
        Path login = Files.writeString(
                folder.resolve("Login.java"), "package shop; public record Login(String password) {}");
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-d", folder + "", module + "", line + "", login + "");
        ModuleLayer boot = ModuleLayer.boot();
        ClassLoader loader = boot.defineModulesWithOneLoader(
                        boot.configuration().resolve(ModuleFinder.of(folder), ModuleFinder.of(), Set.of("shop")),
                        getClass().getClassLoader())
                .findLoader("shop");

        assertThat(show(loader.loadClass("shop.Line")
                        .getConstructor(String.class)
                        .newInstance("a")))
                .isEqualTo("Line[sku=a]");
        assertThat(show(loader.loadClass("shop.Login")
                        .getConstructor(String.class)
                        .newInstance("a")))
                .isEqualTo("<Login>");
    }
}
