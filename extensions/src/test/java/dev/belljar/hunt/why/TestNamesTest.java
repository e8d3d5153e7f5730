package dev.belljar.hunt.why;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.hunt.model.tests.Discovery;
import dev.belljar.hunt.model.tests.SelectedTest;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TestNamesTest {

    private final TestNames names = new TestNames(Discovery.ordersOf(CartCheck.class, Other.CartCheck.class));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TestNamesTest$CartCheck#adds                                               | adds
            dev.belljar.hunt.why.TestNamesTest$CartCheck#adds                          | adds
            dev.belljar.hunt.why.TestNamesTest.CartCheck#adds(int)                     | adds
            dev.belljar.hunt.why.TestNamesTest$CartCheck.adds(int)[2] -- Time elapsed  | adds
            [ERROR]   TestNamesTest$CartCheck.adds:12->check:30 expected: <1>          | adds
            Run 2: TestNamesTest$CartCheck>Base.addsAll:12 \u00bb IllegalState         | addsAll
            adds(dev.belljar.hunt.why.TestNamesTest$CartCheck)                         | adds
            adds[0](dev.belljar.hunt.why.TestNamesTest$CartCheck)  Time elapsed: 0 s   | adds
            java:test://dev.belljar.hunt.why.TestNamesTest$CartCheck/adds              | adds
            TestNamesTest?CartCheck#adds                                               | adds
            The cart > adds(int) > [2] 5 FAILED                                        | adds
            The cart > adds one item FAILED                                            | addsOne
            The cart > Empty > hasNoTotal()                                            | hasNoTotal
            TestNamesTest$CartCheck$Empty.hasNoTotal                                   | hasNoTotal
            TestNamesTest$CartCheck.hasNoTotal()[2]                                    | hasNoTotal
            TestNamesTest$CartCheck$Empty.<beforeAll>                                  | hasNoTotal
            TestNamesTest$CartCheck$Empty.connect:12 no database                       | hasNoTotal
            hasNoTotal()                                                               | hasNoTotal
            The cart > initializationError FAILED                                      | adds addsAll addsOne hasNoTotal
            TestNamesTest$CartCheck$Empty                                              | hasNoTotal
            """)
    void aNameIsTakenAsToolsPrintIt(String given, String methods) {
        assertThat(names.find(given))
                .allMatch(test -> test.outermostClass().equals(CartCheck.class.getName()))
                .map(SelectedTest::method)
                .containsExactlyInAnyOrder(methods.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TestNamesTest$CartCheck#add",
                "TestNamesTest$CartCheck#addsA",
                "The cart > adds two",
                "(",
                "#",
                "[ERROR]"
            })
    void aPartOfANameFitsNothing(String given) {
        assertThat(names.find(given)).isEmpty();
    }

    @Test
    void aNameThatFitsSeveralTestsListsThem() {
        assertThatThrownBy(() -> names.find("adds"))
                .hasMessage(
                        "\"adds\" fits several tests: %s#adds, %s#adds. Give one of these.",
                        CartCheck.class.getName(), Other.CartCheck.class.getName());
    }

    @Test
    void aMisspeltNameGetsASuggestion() {
        assertThat(names.closestTo("TestNamesTest$CartCheck#addsAl")).contains("TestNamesTest$CartCheck#addsAll");
    }

    abstract static class Base {
        @Test
        void addsAll() {}
    }

    @DisplayName("The cart")
    static class CartCheck extends Base {
        @ParameterizedTest
        @ValueSource(ints = 5)
        void adds(int items) {}

        @Test
        @DisplayName("adds one item")
        void addsOne() {}

        @Nested
        class Empty {
            @Test
            void hasNoTotal() {}
        }
    }

    static class Other {
        static class CartCheck {
            @Test
            void adds() {}
        }
    }
}
