package recipes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OrdersTest extends DatabaseTest {

    @BeforeAll
    static void knowsTheDatabaseEarly() {
        assertThat(System.getProperty("db.url")).isNotNull();
    }

    @Test
    void usesTheOneDatabase() {
        assertThat(System.getProperty("db.url")).isEqualTo("jdbc:h2:mem:container1");
    }
}
