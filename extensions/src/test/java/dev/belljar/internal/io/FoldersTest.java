package dev.belljar.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FoldersTest {

    @Test
    void reducesAnyTextToAShortSafeName() {
        Random random = new Random(3);
        for (int i = 0; i < 2000; i++) {
            int[] codePoints = random.ints(random.nextInt(300), 0, i % 2 == 0 ? 0x80 : 0x1F700)
                    .toArray();

            assertThat(Folders.safeName(new String(codePoints, 0, codePoints.length)))
                    .matches("\\w+(-\\w+)*")
                    .hasSizeLessThanOrEqualTo(40);
        }
    }
}
