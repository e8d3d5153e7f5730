package dev.belljar.network;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test that opens a network connection, and names the address and the caller. The attempt throws an {@link
 * AssertionError} before it connects, and the test fails even if the code swallows that.
 *
 * <p>This is an aid and no sandbox. It rests on the default {@link java.net.ProxySelector}, so it sees {@code Socket} and {@code
 * HttpURLConnection}, but not a bare {@code SocketChannel} or a name look-up. A selector that was there still decides about all
 * other connections.
 *
 * <p>On a class it holds from before {@code @BeforeAll}, for subclasses and nested classes too; the nearest annotation wins. In a
 * sequential run it watches all threads. In a parallel run it takes no lock, and watches the test's thread and the threads that
 * it starts, except fork-join workers.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(NetworkExtension.class)
public @interface WithoutNetwork {

    /** {@return whether the test may connect to {@code localhost} and to loopback addresses} */
    boolean allowLoopback() default false;
}
