open module shop {
    requires dev.belljar;
    requires org.junit.jupiter.params;

    provides dev.belljar.cases.ValueRenderer with
            shop.Price.Renderer;
}
