package dev.belljar.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OptionNoticesTest {

    private static final String OUTPUT = """
            NOTE: Picked up JDK_JAVA_OPTIONS: -Dof=machine
            Picked up JAVA_TOOL_OPTIONS: -Duser=bill
              -Dpassword=hunter2
            Picked up parcel: 7
            Listening at 5006""";

    @Test
    void noValueGetsThroughHoweverTheOutputIsCut() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            OptionNotices notices = new OptionNotices(
                    Map.of(
                            "JDK_JAVA_OPTIONS",
                            "-Dof=machine",
                            "JAVA_TOOL_OPTIONS",
                            "-Duser=bill\n  -Dpassword=hunter2"),
                    Set.of("JAVA_TOOL_OPTIONS"));
            StringBuilder shown = new StringBuilder();
            for (int from = 0; from < OUTPUT.length(); ) {
                int to = random.nextInt(from + 1, OUTPUT.length() + 1);
                shown.append(notices.filter(OUTPUT.substring(from, to)));
                from = to;
            }

            assertThat(shown + notices.rest())
                    .isEqualTo("Picked up JAVA_TOOL_OPTIONS: ***\nPicked up parcel: 7\nListening at 5006");
        }
    }
}
