package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithoutProperty;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.WithClock;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RestorationTest {

    static Stream<Arguments> fixtures() {
        return Stream.of(Mode.values())
                .flatMap(mode -> Stream.of(
                        Arguments.of(mode, InConstructor.class, 1),
                        Arguments.of(mode, InBeforeAll.class, 1),
                        Arguments.of(mode, InBeforeEach.class, 1),
                        Arguments.of(mode, InAfterEach.class, 1),
                        Arguments.of(mode, InAfterAll.class, 1),
                        Arguments.of(mode, InExtension.class, 1),
                        Arguments.of(mode, Skipped.class, 0),
                        Arguments.of(mode, Aborted.class, 0)));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void allIsRestoredWhateverFails(Mode mode, Class<?> fixture, int failures) {
        Properties object = System.getProperties();
        TimeZone.getDefault();
        Map<Object, Object> before = new HashMap<>(object);

        Outcome outcome = mode.run(fixture);

        assertThat(outcome.failures())
                .hasSize(failures)
                .allSatisfy(failure -> assertThat(Outcome.noteOf(failure)).contains("written"));
        assertThat(System.getProperties()).isSameAs(object).isEqualTo(before);
    }

    static void writeAndThrow() {
        System.setProperty("written", "yes");
        throw new IllegalStateException("broken");
    }

    @WithProperty(key = "of.class", value = "yes")
    @WithoutProperty("user.name")
    abstract static class Base {
        @Test
        @WithProperty(key = "of.method", value = "yes")
        void test() {}
    }

    static class InConstructor extends Base {
        InConstructor() {
            writeAndThrow();
        }
    }

    static class InBeforeAll extends Base {
        @BeforeAll
        static void broken() {
            writeAndThrow();
        }
    }

    static class InBeforeEach extends Base {
        @BeforeEach
        void broken() {
            writeAndThrow();
        }
    }

    static class InAfterEach extends Base {
        @AfterEach
        void broken() {
            writeAndThrow();
        }
    }

    static class InAfterAll extends Base {
        @AfterAll
        static void broken() {
            writeAndThrow();
        }
    }

    static class InExtension extends Base {
        @RegisterExtension
        final BeforeEachCallback broken = context -> writeAndThrow();
    }

    static class Skipped extends Base {
        final String before = System.setProperty("written", "yes");

        @Test
        @Disabled("a fixture")
        @WithProperty(key = "of.disabled", value = "yes")
        @WithClock("never read")
        void disabled() {}
    }

    static class Aborted extends Base {
        @BeforeEach
        void abort() {
            System.setProperty("written", "yes");
            Assumptions.abort();
        }
    }
}
