package dev.belljar.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextTest {

    @Test
    void quotesAsJavaDoes() {
        assertThat(Text.quote("a\"\\\n\r\t\u00a0\u202e\ud800 語😀"))
                .isEqualTo("\"a\\\"\\\\\\n\\r\\t\\u00a0\\u202e\\ud800 語😀\"");
    }

    @Test
    void anyTextBecomesOneLineThatIsValidInXml() {
        String all = IntStream.rangeClosed(0, 0xffff)
                .mapToObj(unit -> (char) unit + "x")
                .collect(Collectors.joining());

        assertThat(Text.escape(all)
                        .codePoints()
                        .filter(c ->
                                c < 0x20 || c == 0x85 || c == 0x2028 || (c >= 0xd800 && c < 0xe000) || c >= 0xfffe))
                .isEmpty();
    }

    @Test
    void suggestsTheClosestNameIfOneIsClose() {
        List<String> names = List.of("name", "same", "amount");

        assertThat(Spelling.closest("nme", names)).contains("name");
        assertThat(Spelling.closest("AMUONT", names)).contains("amount");
        assertThat(Spelling.closest("price", names)).isEmpty();
    }
}
