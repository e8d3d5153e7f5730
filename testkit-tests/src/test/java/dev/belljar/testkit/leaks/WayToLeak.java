package dev.belljar.testkit.leaks;

import static org.mockito.Mockito.mockConstruction;
import static org.mockito.Mockito.mockStatic;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.ProxySelector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.security.Security;
import java.util.Deque;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;

/** One way to leak for each thing that is watched. Starting it returns how to undo it. */
enum WayToLeak {
    PROPERTY("property app.mode: none -> \"test\"", () -> swap(() -> null, value -> set("app.mode", value), "test")),
    CLEARED_PROPERTY(
            "property java.vendor: \"",
            () -> swap(() -> System.getProperty("java.vendor"), value -> set("java.vendor", value), null)),
    DEFAULT_LOCALE("locale default: ", () -> swap(Locale::getDefault, Locale::setDefault, Locale.KOREA)),
    DISPLAY_LOCALE("locale display: ", () -> locale(Locale.Category.DISPLAY)),
    FORMAT_LOCALE("locale format: ", () -> locale(Locale.Category.FORMAT)),
    TIME_ZONE(
            "time-zone default: ",
            () -> swap(TimeZone::getDefault, TimeZone::setDefault, TimeZone.getTimeZone("Pacific/Apia"))),
    IN("stream System.in: ", () -> swap(() -> System.in, System::setIn, InputStream.nullInputStream())),
    OUT(
            "stream System.out: ",
            () -> swap(() -> System.out, System::setOut, new PrintStream(OutputStream.nullOutputStream()))),
    ERR(
            "stream System.err: ",
            () -> swap(() -> System.err, System::setErr, new PrintStream(OutputStream.nullOutputStream()))),
    THREAD("thread poller: none -> \"running\"", WayToLeak::thread),
    CLASS_LOADER(
            "class-loader context: ",
            () -> swap(
                    Thread.currentThread()::getContextClassLoader,
                    Thread.currentThread()::setContextClassLoader,
                    new ClassLoader() {})),
    EXCEPTION_HANDLER(
            "exception-handler default: none -> ",
            () -> swap(
                    Thread::getDefaultUncaughtExceptionHandler,
                    Thread::setDefaultUncaughtExceptionHandler,
                    (thread, thrown) -> {})),
    PROXY_SELECTOR(
            "network ProxySelector: ",
            () -> swap(ProxySelector::getDefault, ProxySelector::setDefault, ProxySelector.of(null))),
    AUTHENTICATOR(
            "network Authenticator: none -> ",
            () -> swap(Authenticator::getDefault, Authenticator::setDefault, new Authenticator() {})),
    COOKIE_HANDLER(
            "network CookieHandler: none -> \"java.net.CookieManager@",
            () -> swap(CookieHandler::getDefault, CookieHandler::setDefault, new CookieManager())),
    SECURITY_PROVIDER("security-provider Own: none -> \"installed\"", WayToLeak::provider),
    PROVIDER_ORDER("security-provider order: ", WayToLeak::providerOrder),
    LOG_LEVEL("logging level: \"INFO\" -> \"FINEST\"", () -> swap(root()::getLevel, root()::setLevel, Level.FINEST)),
    LOG_HANDLER("logging java.util.logging.StreamHandler: none -> \"1 installed\"", WayToLeak::logHandler),
    STATIC_MOCK("static-mock " + Mocked.class.getName() + ": none -> \"open\"", () -> mockStatic(Mocked.class)),
    CONSTRUCTION_MOCK("fix: close what mockConstruction returns", () -> mockConstruction(Mocked.class)),
    FILE("file leaked.tmp: none -> \"exists\"", WayToLeak::file);

    static class Mocked {}

    private static final Deque<AutoCloseable> TO_UNDO = new ConcurrentLinkedDeque<>();

    final String report;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Callable<AutoCloseable> action;

    WayToLeak(String report, Callable<AutoCloseable> action) {
        this.report = report;
        this.action = action;
    }

    AutoCloseable start() throws Exception {
        return action.call();
    }

    /** Starts the leak, and leaves the undoing to {@link #undoAll}. */
    void leave() throws Exception {
        TO_UNDO.push(start());
    }

    static void undoAll() throws Exception {
        while (!TO_UNDO.isEmpty()) {
            TO_UNDO.pop().close();
        }
    }

    private static <T> AutoCloseable swap(Supplier<T> get, Consumer<T> set, T value) {
        T before = get.get();
        set.accept(value);
        return () -> set.accept(before);
    }

    private static void set(String key, String value) {
        System.getProperties().compute(key, (same, old) -> value);
    }

    private static AutoCloseable locale(Locale.Category category) {
        return swap(() -> Locale.getDefault(category), locale -> Locale.setDefault(category, locale), Locale.KOREA);
    }

    private static AutoCloseable thread() {
        Semaphore stop = new Semaphore(0);
        Thread thread = new Thread(stop::acquireUninterruptibly, "poller");
        thread.start();
        return () -> {
            stop.release();
            thread.join();
        };
    }

    @SuppressWarnings("serial")
    private static AutoCloseable provider() {
        Security.insertProviderAt(new Provider("Own", "1", "a fixture") {}, 1);
        return () -> Security.removeProvider("Own");
    }

    private static AutoCloseable providerOrder() {
        Provider second = Security.getProviders()[1];
        return swap(
                () -> 2,
                position -> {
                    Security.removeProvider(second.getName());
                    Security.insertProviderAt(second, position);
                },
                1);
    }

    private static AutoCloseable logHandler() {
        Handler handler = new StreamHandler();
        root().addHandler(handler);
        return () -> root().removeHandler(handler);
    }

    private static AutoCloseable file() throws IOException {
        Path file = Files.createFile(Path.of("leaked.tmp"));
        return () -> Files.delete(file);
    }

    private static Logger root() {
        return Logger.getLogger("");
    }
}
