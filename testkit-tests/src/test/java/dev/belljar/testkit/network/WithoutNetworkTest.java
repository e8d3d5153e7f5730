package dev.belljar.testkit.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.network.WithoutNetwork;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every connection here leads to a server that the test has started on loopback. */
class WithoutNetworkTest {

    private static LocalServer server;
    private static Executable action;

    @BeforeEach
    void start() throws IOException {
        server = new LocalServer();
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    /** The table in the manual. */
    static Stream<Arguments> clients() {
        HttpClient builtBefore = HttpClient.newHttpClient();
        return Stream.of(Mode.values())
                .flatMap(mode -> Stream.of(
                        row(mode, "Socket", true, WithoutNetworkTest::connect),
                        row(
                                mode,
                                "HttpURLConnection",
                                true,
                                () -> server.uri().toURL().openStream().close()),
                        row(mode, "HttpClient built during the test", true, () -> get(HttpClient.newHttpClient())),
                        row(mode, "HttpClient built before the test", false, () -> get(builtBefore)),
                        row(
                                mode,
                                "HttpClient with its own proxy setting",
                                false,
                                () -> get(HttpClient.newBuilder()
                                        .proxy(HttpClient.Builder.NO_PROXY)
                                        .build())),
                        row(mode, "Socket with its own proxy setting", false, () -> {
                            try (Socket socket = new Socket(Proxy.NO_PROXY)) {
                                socket.connect(server.address());
                            }
                        }),
                        row(
                                mode,
                                "SocketChannel",
                                false,
                                () -> SocketChannel.open(server.address()).close())));
    }

    @ParameterizedTest
    @MethodSource("clients")
    void seesTheClientsThatTheManualSays(Mode mode, boolean caught, Executable client) throws IOException {
        action = client;

        List<Throwable> failures = mode.run(Acts.class).failures();

        assertThat(failures)
                .hasSize(caught ? 1 : 0)
                .allSatisfy(failure -> assertThat(failure)
                        .hasMessageContaining("refused a connection to localhost:"
                                + server.address().getPort()));
        assertThat(server.connections()).isEqualTo(caught ? 0 : 1);
    }

    @InEachMode
    void doesNotSeeANameLookUp(Mode mode) {
        action = () -> assertThat(InetAddress.getAllByName("localhost")).isNotEmpty();

        mode.run(Acts.class).assertPassed(1);
    }

    @InEachMode
    void seesAClientThatWasBuiltInAnEarlierGuardedTest(Mode mode) {
        AtomicReference<HttpClient> client = new AtomicReference<>();
        action = () -> client.set(HttpClient.newHttpClient());
        mode.run(Acts.class).assertPassed(1);
        action = () -> get(client.get());

        assertThat(mode.run(Acts.class).failure()).hasMessageContaining("refused a connection");
    }

    @InEachMode
    void failsTheTestAlthoughAChildThreadSwallowedTheRefusal(Mode mode) {
        action = () -> Threads.onChild(() -> catchThrowable(WithoutNetworkTest::connect));

        Outcome outcome = mode.run(Acts.class);

        assertThat(outcome.failure())
                .hasMessageContainingAll(
                        "@WithoutNetwork on Acts: refused a connection to localhost:",
                        "from WithoutNetworkTest.connect(WithoutNetworkTest.java:",
                        "allowLoopback = true");
        assertThat(outcome.note()).contains("network     refused localhost:");
    }

    @InEachMode
    void failsATestThatSwallowedTheRefusalAndThenAborted(Mode mode) {
        action = () -> assumeTrue(catchThrowable(WithoutNetworkTest::connect) == null);

        assertThat(mode.run(Acts.class).failure()).hasMessageContaining("refused a connection");
    }

    @WithoutNetwork
    static class Acts {
        @Test
        void test() throws Throwable {
            action.execute();
        }
    }

    @Test
    void guardsOnlyItsOwnTestInAParallelRun() {
        Outcome outcome = Mode.PARALLEL.run(SideBySide.class);

        assertThat(outcome.passed()).isEqualTo(2);
        assertThat(outcome.failure()).hasMessageContaining("SideBySide.guarded");
    }

    static class SideBySide {
        static final Meeting ALL = new Meeting(3);

        @Test
        @WithoutNetwork
        void guarded() throws IOException {
            free();
        }

        @Test
        @WithoutNetwork(allowLoopback = true)
        void local() throws IOException {
            free();
        }

        @Test
        void free() throws IOException {
            ALL.attend();
            try {
                connect();
            } finally {
                ALL.attend();
            }
        }
    }

    @InEachMode
    void keepsTheSelectorThatWasThere(Mode mode) {
        ProxySelector original = ProxySelector.getDefault();
        List<URI> asked = new CopyOnWriteArrayList<>();
        ProxySelector own = new ProxySelector() {
            @Override
            public List<Proxy> select(URI uri) {
                asked.add(uri);
                return List.of(Proxy.NO_PROXY);
            }

            @Override
            public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
        };
        try {
            for (ProxySelector selector : Arrays.asList(own, null)) {
                ProxySelector.setDefault(selector);
                mode.run(Allowed.class).assertPassed(1);
                assertThat(ProxySelector.getDefault()).isSameAs(selector);
            }
        } finally {
            ProxySelector.setDefault(original);
        }

        assertThat(asked)
                .containsExactly(
                        URI.create("socket://localhost:" + server.address().getPort()));
    }

    @WithoutNetwork
    static class Allowed {
        @Test
        @WithoutNetwork(allowLoopback = true)
        void test() throws IOException {
            connect();
        }
    }

    @InEachMode
    void guardsClassLevelSetUpAndDynamicTests(Mode mode) {
        assertThat(mode.run(Elsewhere.class).failures())
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure).hasMessageContaining("refused a connection"));
    }

    @WithoutNetwork
    static class Elsewhere {
        @BeforeAll
        static void setUp() {
            assertThat(catchThrowable(WithoutNetworkTest::connect)).isNotNull();
        }

        @TestFactory
        DynamicTest tests() {
            return dynamicTest("swallows", Elsewhere::setUp);
        }
    }

    @InEachMode
    void failsATestWhoseLateTearDownSwallowedTheRefusal(Mode mode) {
        assertThat(mode.run(Late.class).failure()).hasMessageContaining("refused a connection");
    }

    @WithoutNetwork
    static class Late {
        @AutoClose
        final AutoCloseable client = Elsewhere::setUp;

        @Test
        void test() {}
    }

    private static Arguments row(Mode mode, String name, boolean caught, Executable client) {
        return Arguments.of(mode, caught, Named.of(name, client));
    }

    private static void connect() throws IOException {
        new Socket(server.address().getAddress(), server.address().getPort()).close();
    }

    private static void get(HttpClient client) throws Exception {
        client.send(HttpRequest.newBuilder(server.uri()).build(), HttpResponse.BodyHandlers.discarding());
    }
}
