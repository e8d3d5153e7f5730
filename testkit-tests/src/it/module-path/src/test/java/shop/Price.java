package shop;

import dev.belljar.cases.ValueRenderer;

public record Price(int cents) {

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
