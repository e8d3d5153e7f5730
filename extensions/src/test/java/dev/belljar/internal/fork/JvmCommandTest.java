package dev.belljar.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class JvmCommandTest {

    @Test
    void aForkGetsEveryOptionButThoseThatOpenAPort() {
        assertThat(JvmCommand.inheritable(List.of(
                        "-Xmx1g",
                        "-agentlib:jdwp=transport=dt_socket,address=5005",
                        "-Xrunjdwp:x",
                        "-Dcom.sun.management.jmxremote.port=1",
                        "-ea")))
                .containsExactly("-Xmx1g", "-ea");
    }
}
