package dev.belljar.network;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test that opens a network connection, and names the address and the caller.
 *
 * <pre>{@code
 * class RatesTest {
 *
 *     // The code under test, which reads from a file or from a server.
 *     static String load(URI address) throws IOException {
 *         try (InputStream in = address.toURL().openStream()) {
 *             return new String(in.readAllBytes(), UTF_8);
 *         }
 *     }
 *
 *     @Test
 *     @WithoutNetwork
 *     void readsALocalCopy(@TempDir Path folder) throws IOException {
 *         Path copy = Files.writeString(folder.resolve("rates.csv"), "CHF,1.06");
 *
 *         assertEquals("CHF,1.06", load(copy.toUri()));
 *     }
 * }
 * }</pre>
 *
 * <p>The attempt throws an {@link AssertionError} before it connects, and the test fails even if the code swallows that
 * error.
 *
 * <p>This is an aid against accidents, and not a sandbox. It works through the default {@link java.net.ProxySelector},
 * so it sees {@code Socket} and {@code HttpURLConnection}, but not a bare {@code SocketChannel} or the look-up of a
 * host name. If there was a selector before, it still decides about all connections that are allowed.
 *
 * <p>On a class, the annotation takes effect before {@code @BeforeAll}, and also applies to subclasses and nested
 * classes. The annotation nearest to the test wins.
 *
 * <p>In a sequential run, all threads are watched. In a parallel run the annotation takes no lock, and watches the
 * test's thread and the threads that the test starts, except for fork-join workers.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(NetworkExtension.class)
public @interface WithoutNetwork {

    /**
     * {@return whether the test may connect to {@code localhost} and to loopback addresses}
     *
     * @since 0.1.0
     */
    boolean allowLoopback() default false;
}
