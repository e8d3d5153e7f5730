package dev.belljar.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.time.ClockExtension;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

class ClassLevelCodeTest {

    @ExtendWith(ClockExtension.class)
    @TestInstance(TestInstance.Lifecycle.PER_METHOD)
    static class None {
        @RegisterExtension
        final BeforeEachCallback perTest = context -> {};

        @BeforeEach
        void setUp() {}
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class PerClass {}

    static class TearDown {
        @AfterAll
        static void tearDown() {}
    }

    static class Inherits extends TearDown {}

    static class Registers {
        @RegisterExtension
        static final BeforeAllCallback EXTENSION = context -> {};
    }

    interface Before extends BeforeAllCallback {}

    interface After extends AfterAllCallback {}

    @ExtendWith(Before.class)
    static class ExtendedBefore {}

    @ExtendWith(After.class)
    static class ExtendedAfter {}

    @Test
    void onlyAClassWithCodeOutsideItsTestsTakesTheLocks() {
        ReadLocks locks = new ReadLocks();

        assertThat(locks.provideForClass(None.class)).isEmpty();
        assertThat(List.of(
                        PerClass.class,
                        TearDown.class,
                        Inherits.class,
                        Registers.class,
                        ExtendedBefore.class,
                        ExtendedAfter.class))
                .allSatisfy(type ->
                        assertThat(locks.provideForNestedClass(List.of(), type)).hasSize(3));
    }
}
