package dev.belljar.order.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.TestMethodOrder;

class TestOrdersTest {

    static class Fixture {
        @Test
        void one() {}

        @Test
        void two() {}

        @Test
        void three() {}
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class ByName extends Fixture {}

    @TestMethodOrder(MethodOrderer.Random.class)
    @TestClassOrder(ClassOrderer.Random.class)
    static class AtRandom extends Fixture {}

    @TestClassOrder(ClassOrderer.ClassName.class)
    static class ByClassName extends Fixture {}

    @org.junit.FixMethodOrder
    static class Fixed extends Fixture {}

    static class Numbered extends Fixture {
        @Test
        @Order(1)
        void first() {}
    }

    @Test
    void aClassThatDeclaresAnOrderIsOneBlock() {
        assertThat(Stream.of(
                                Fixture.class,
                                AtRandom.class,
                                ByName.class,
                                ByClassName.class,
                                Fixed.class,
                                Numbered.class)
                        .map(Discovery::ordersOf)
                        .map(tests -> tests.splitIntoBlocks(tests.normal()).size()))
                .containsExactly(3, 3, 1, 1, 1, 1);
    }
}
