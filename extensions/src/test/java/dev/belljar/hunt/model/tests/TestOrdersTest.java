package dev.belljar.hunt.model.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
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

    static class Outer {
        @Test
        void own() {}

        @Nested
        class First {
            @Test
            void a() {}

            @Test
            void b() {}
        }

        @Nested
        class Second {
            @Test
            void c() {}
        }
    }

    @Test
    void anOrderKeepsEachNestedClassInOnePieceAndAfterTheTestsOfItsOuterClass() {
        TestOrders orders = Discovery.ordersOf(Outer.class);
        Map<String, SelectedTest> tests =
                orders.normal().stream().collect(Collectors.toMap(SelectedTest::method, test -> test));
        Function<String, List<SelectedTest>> named =
                names -> Stream.of(names.split(" ")).map(tests::get).toList();

        assertThat(orders.arrange(named.apply("b c a own"))).isEqualTo(named.apply("own b a c"));
        assertThat(orders.reversed()).first().isEqualTo(tests.get("own"));
        assertThat(orders.before(named.apply("c a"), tests.get("b"))).contains(named.apply("c a b"));
        assertThat(orders.before(named.apply("a c"), tests.get("b"))).isEmpty();
        assertThat(orders.before(named.apply("a"), tests.get("own"))).isEmpty();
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
