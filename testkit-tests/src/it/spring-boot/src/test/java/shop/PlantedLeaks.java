package shop;

import static org.mockito.Mockito.mockStatic;

import java.io.InputStream;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.security.Security;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.Executors;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.client.TestRestTemplate;

/** It has no annotation of Belljar's, and runs only when it is named. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class PlantedLeaks {

    @BeforeAll
    static void beforeTheContextStarts() {
        System.setProperty("shop.mode", "test");
        Locale.setDefault(Locale.Category.DISPLAY, Locale.KOREA);
    }

    @Test
    @SuppressWarnings("serial")
    void leavesAllElse(@Autowired TestRestTemplate http) throws Exception {
        http.postForObject("/vouchers", "Ana", Voucher.class);

        TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Apia"));
        System.setIn(InputStream.nullInputStream());
        Executors.newFixedThreadPool(1, task -> new Thread(task, "poller")).execute(() -> {});
        Thread thread = Thread.currentThread();
        thread.setContextClassLoader(new ClassLoader(thread.getContextClassLoader()) {});
        Thread.setDefaultUncaughtExceptionHandler((any, thrown) -> {});
        CookieHandler.setDefault(new CookieManager());
        Security.addProvider(new Provider("Planted", "1", "a leak") {});
        Logger.getLogger("").addHandler(new StreamHandler());
        var unused = mockStatic(Mailer.class);
        Files.writeString(Path.of("planted.txt"), "left");
    }
}
