package cart;

import org.junit.jupiter.api.Test;

class CountTest {

    @Test
    void counts() {}
}
