package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.cases.ValueRenderer;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.properties.WithPropertyFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.provider.MethodSource;

@Deterministic
class PriceTest {

    @Test
    @WithPropertyFile("terms.properties")
    @WithWorkspace(from = "shop/ledger")
    void findsResourcesInsideTheModule(Workspace files) {
        assertEquals("shop", getClass().getModule().getName());
        assertEquals("30", System.getProperty("shop.days"));
        assertEquals(List.of("june.csv"), files.list());
    }

    @CaseTest
    @MethodSource("prices")
    void usesTheListedRenderer(Price price, TestInfo test) {
        assertEquals("[1] price = " + price.cents() + " ct", test.getDisplayName());
    }

    static List<Price> prices() {
        return List.of(new Price(420));
    }

    public static class Renderer implements ValueRenderer<Price> {
        @Override
        public Class<Price> type() {
            return Price.class;
        }

        @Override
        public String render(Price price) {
            return price.cents() + " ct";
        }
    }
}
