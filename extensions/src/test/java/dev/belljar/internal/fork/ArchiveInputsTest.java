package dev.belljar.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveInputsTest {

    @Test
    void theListLosesWhatAnAgentWouldBreak(@TempDir Path folder) throws IOException {
        Path list = Files.write(
                folder.resolve("classes.txt"),
                List.of(
                        "java/lang/VirtualThread id: 7",
                        "@cp java/lang/VirtualThread 3 14 159",
                        "@lambda-form-invoker [LF_RESOLVE] java.lang.invoke.Invokers$Holder invoker L_L"));

        ArchiveInputs.keepPlainClasses(list);

        assertThat(list).hasContent("java/lang/VirtualThread id: 7");
    }
}
