package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.cases.SentenceNames;
import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.network.WithoutNetwork;
import dev.belljar.properties.JvmWideProperties;
import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithPropertyFile;
import dev.belljar.properties.WithoutProperty;
import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import dev.belljar.time.AwkwardTimes;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.DisplayNameGeneration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Deterministic
@DetectLeaks
@DisplayNameGeneration(SentenceNames.class)
class EveryFeatureTest {

    record Order(String customer, Price price) {}

    @WithClock("2024-02-29")
    private TestClock leapDay;

    @Test
    void runsInNamedModules(TestInfo test) {
        assertEquals("shop", getClass().getModule().getName());
        assertEquals("dev.belljar", TestClock.class.getModule().getName());
        assertEquals("runs in named modules", test.getDisplayName());
    }

    @Test
    void movesTime() throws Exception {
        var due = leapDay.scheduler().schedule(() -> LocalDate.now(leapDay), 1, TimeUnit.DAYS);

        assertEquals(LocalDate.of(2024, 3, 1), due.get());
    }

    @ParameterizedTest
    @AwkwardTimes
    void startsAtAwkwardTimes(TestClock clock) {
        assertNotEquals(Instant.parse("2025-06-17T10:20:30Z"), clock.instant());
    }

    @Test
    @WithRandom(seed = "42")
    void drawsFromTheSeed(SeededRandom random) {
        assertEquals(SeededRandom.of(42).nextLong(), random.nextLong());
    }

    @Test
    void copiesFixtures(
            @WithWorkspace(from = "fixtures/ledger") Workspace disk,
            @WithWorkspace(from = "fixtures/ledger", storage = Storage.WINDOWS) Workspace memory) {
        assertEquals(List.of("june.csv"), disk.list());
        assertEquals("INV-1,120\n", memory.read("JUNE.CSV"));
    }

    @Test
    @JvmWideProperties
    @WithPropertyFile("defaults.properties")
    @WithPropertyFile("terms.properties")
    @WithProperty(key = "shop.currency", value = "EUR")
    @WithoutProperty("user.name")
    void setsProperties() {
        assertEquals("true", System.getProperty("shop.open"));
        assertEquals("30", System.getProperty("shop.days"));
        assertEquals("EUR", System.getProperty("shop.currency"));
        assertNull(System.getProperty("user.name"));
    }

    @CaseTest(name = "{order.customer}: {order}")
    @MethodSource("orders")
    void namesCases(Order order, TestInfo test) {
        assertEquals("\"Ana\": Order(customer = \"Ana\", price = 420 ct)", test.getDisplayName());
    }

    static List<Order> orders() {
        return List.of(new Order("Ana", new Price(420)));
    }

    @Test
    @WithLocale("tr-TR")
    @WithTimeZone("Asia/Kathmandu")
    void setsDefaults(Clock clock) {
        assertEquals("tr-TR", Locale.getDefault().toLanguageTag());
        assertEquals(ZoneId.of("Asia/Kathmandu"), clock.getZone());
    }

    @Test
    @WithConsole
    void capturesTheConsole(CapturedConsole console) {
        System.out.print("total");

        assertEquals("total", console.out());
    }

    @Test
    @WithoutNetwork(allowLoopback = true)
    void reachesItsOwnServer() throws IOException {
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                var client = new Socket(server.getInetAddress(), server.getLocalPort())) {
            assertTrue(client.isConnected());
        }
    }
}
