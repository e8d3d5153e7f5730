package dev.belljar.testkit.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import dev.belljar.properties.WithProperty;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

@Tag("forks")
class OtherKindsTest {

    /** The two lines that a hunt adds if the build that runs this class has a filter. */
    private static final String OF_FILTER =
            System.getProperty("test") == null ? "" : ".*Not tried: culprits among.*\\R.*hunt without it.\\R";

    @TempDir
    Path reports;

    @Test
    void tellsTheKindsApartAndBlamesNobodyForAFlakyTestOrASharedServer() throws IOException {
        HttpServer counter = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        AtomicInteger calls = new AtomicInteger();
        counter.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200 + calls.incrementAndGet() % 2, -1);
            exchange.close();
        });
        counter.start();
        HuntRun hunt;
        try {
            hunt = HuntRun.execute(
                    reports,
                    Map.of("counter", String.valueOf(counter.getAddress().getPort()), "belljar.hunt.forks", "2"),
                    Setter.class,
                    Kinds.class,
                    UsesServer.class,
                    Closes.class);
        } finally {
            counter.stop(0);
        }

        assertThat(hunt.findings())
                .containsExactlyInAnyOrder(
                        "needs-setup [Setter#sets] [Kinds#needs] [Setter.ready]",
                        "not-repeatable [Kinds#once] [Kinds#once] [Kinds.runs]",
                        "not-repeatable [Closes] [Closes#a, Closes#b] [Closes.closed]",
                        "flaky [] [Kinds#everySecondTime] []",
                        "always-fails [] [Kinds#never] []");
        assertThat(hunt.failures()).hasSize(5);
    }

    static class Setter {
        static boolean ready;

        @Test
        void sets() {
            ready = true;
        }
    }

    static class Kinds {
        static int runs;

        @RegisterExtension
        final BeforeEachCallback counter = context -> port =
                Integer.parseInt(context.getConfigurationParameter("counter").orElseThrow());

        int port;

        @Test
        void needs() {
            assertTrue(Setter.ready);
        }

        @Test
        void once() {
            assertEquals(1, ++runs);
        }

        @Test
        void everySecondTime() throws IOException {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                socket.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
                assertTrue(new String(socket.getInputStream().readAllBytes(), UTF_8).startsWith("HTTP/1.1 201"));
            }
        }

        @Test
        void never() {
            fail("broken");
        }
    }

    @Test
    @WithProperty(key = "of.the.build", value = "ü \"quoted\"")
    @Tag("junit-version")
    void aCleanSuiteGivesNoFindingThoughItChangesFieldsAndDeclaresAnOrder() throws IOException {
        HuntRun hunt = HuntRun.execute(
                reports, Map.of("belljar.seed", "random"), Harmless.class, Ordered.class, Vintage.class, InSuite.class);

        assertThat(hunt.failures()).isEmpty();
        assertThat(hunt.summary().getTestsSucceededCount()).isEqualTo(1);
        assertThat(hunt.json()).contains("\"complete\": true, \"findings\": []");
        assertThat(hunt.printed())
                .contains("8 tests in 3 classes", "each class alone", "no findings")
                .containsPattern(
                        "Not tried: other locales(?s:.*)everything.\\R" + OF_FILTER + ".*The search is complete.\\R$");
    }

    static class Harmless {
        static String last;

        @Test
        void a() {
            last = "a";
            assertEquals("ü \"quoted\"", System.getProperty("of.the.build"));
        }

        @Test
        void b() {
            last = "b";
        }

        @Test
        @Disabled("a fixture")
        void disabled() {}

        @Test
        void aborted() {
            assumeTrue(false);
        }
    }

    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    static class Ordered {
        static boolean open;

        @Test
        @Order(1)
        void opens() {
            open = true;
        }

        @Test
        @Order(2)
        void closes() {
            assertTrue(open);
            open = false;
        }
    }

    public static class Vintage {
        @org.junit.Test
        public void a() {
            assertTrue(!Ordered.open);
        }

        @org.junit.Test
        public void b() {}
    }

    @Suite
    @SelectClasses(Harmless.class)
    static class InSuite {}

    @Test
    void aFindingThatIsIgnoredIsCountedAndDoesNotFailTheBuild() throws IOException {
        HuntRun hunt = HuntRun.execute(
                reports,
                Map.of("belljar.hunt.ignore", "flaky, always-fails:*Broken#*", "belljar.hunt.shard", "1/2"),
                Broken.class);

        assertThat(hunt.failures()).isEmpty();
        assertThat(hunt.json()).contains("\"findings\": []", "\"ignored\": 1", "\"shard\": \"1/2\"");
        assertThat(hunt.printed()).contains("no findings, 1 ignored", "Shard 1/2 of the search is complete.");
    }

    static class Broken {
        @Test
        void test() {
            fail("known");
        }
    }

    /** Starts once for all classes, and stops with JUnit's root store. */
    @SuppressWarnings("deprecation")
    static class Server implements BeforeAllCallback, ExtensionContext.Store.CloseableResource, AutoCloseable {
        static Boolean running;

        @Override
        public void beforeAll(ExtensionContext context) {
            if (running == null) {
                running = true;
                context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).put("server", this);
            }
            assertTrue(running);
        }

        @Override
        public void close() {
            running = false;
        }
    }

    @ExtendWith(Server.class)
    static class UsesServer {
        @Test
        void test() {}
    }

    @ExtendWith(Server.class)
    static class Closes {
        static boolean closed;

        @AfterAll
        static void close() {
            closed = true;
        }

        @Test
        void a() {
            assertTrue(!closed);
        }

        @Test
        void b() {
            a();
        }
    }
}
