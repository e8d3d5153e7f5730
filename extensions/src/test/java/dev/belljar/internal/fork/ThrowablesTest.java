package dev.belljar.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.MultipleFailuresError;
import org.opentest4j.TestAbortedException;

@SuppressWarnings("serial")
class ThrowablesTest {

    @Test
    void anyTreeOfThrowablesPrintsAsBefore() {
        for (int seed = 0; seed < 100; seed++) {
            Throwable thrown = treeFrom(new Random(seed), 3);

            assertThat(outlineOf(carried(thrown))).as("seed %d", seed).isEqualTo(outlineOf(thrown));
        }
    }

    @Test
    void aFieldThatCannotBeSerializedIsLeftOut() {
        assertThat(carried(new Holding(7, new Object()))).isInstanceOfSatisfying(Holding.class, copy -> {
            assertThat(copy.code).isEqualTo(7);
            assertThat(copy.held).isNull();
        });
    }

    @Test
    void anExpectedValueWithHolesArrivesAsItsTypeAndText() {
        List<Object> expected = new ArrayList<>(List.of(Optional.of(1)));

        AssertionFailedError copy = (AssertionFailedError) carried(new AssertionFailedError("differs", expected, 2));

        assertThat(copy.getExpected().getValue()).isNull();
        assertThat(copy.getExpected().getType()).isEqualTo(ArrayList.class);
        assertThat(copy.getExpected().getStringRepresentation()).isEqualTo("[Optional[1]]");
        assertThat(copy.getActual().getValue()).isEqualTo(2);
    }

    @Test
    void aComparisonThatCannotBeReadBackKeepsItsTexts() {
        AssertionFailedError copy =
                (AssertionFailedError) carried(new AssertionFailedError("differs", new Unreadable(), null));

        assertThat(copy).hasMessage("differs");
        assertThat(copy.getExpected().getStringRepresentation()).isEqualTo("unreadable");
        assertThat(copy.getActual().getStringRepresentation()).isEqualTo("null");
    }

    @Test
    void whatCannotBeRestoredKeepsItsTextAndItsFamilyAndCostsNoOtherItsType() {
        Throwable thrown = new IllegalStateException(
                "outer", new Holding(1, new Unreadable()).initCause(new IOException("inner")));
        thrown.addSuppressed(new Abort());
        thrown.addSuppressed(new Assertion());

        Throwable copy = carried(thrown);

        assertThat(copy)
                .isExactlyInstanceOf(IllegalStateException.class)
                .hasRootCauseExactlyInstanceOf(IOException.class);
        assertThat(copy.getCause())
                .isExactlyInstanceOf(JUnitException.class)
                .hasMessage(thrown.getCause().toString());
        assertThat(copy.getCause().getStackTrace()[0].getLineNumber())
                .isEqualTo(thrown.getCause().getStackTrace()[0].getLineNumber());
        assertThat(copy.getSuppressed()[0])
                .isExactlyInstanceOf(TestAbortedException.class)
                .hasMessageEndingWith("Abort: later");
        assertThat(copy.getSuppressed()[1])
                .isExactlyInstanceOf(AssertionFailedError.class)
                .hasMessageContaining("its message cannot be read");
    }

    @Test
    void aCircleAndAnEndlessChainAreCut() {
        Exception first = new Exception("first");
        Exception second = new Exception("second", first);
        first.initCause(second);
        second.addSuppressed(first);
        Throwable chain = Stream.iterate(new Throwable("0"), cause -> new Throwable("more", cause))
                .skip(5_000)
                .findFirst()
                .orElseThrow();

        assertThat(carried(first))
                .hasMessage("first")
                .cause()
                .isExactlyInstanceOf(Exception.class)
                .hasMessage("second")
                .hasNoCause();
        assertThat(Stream.iterate(carried(chain), Objects::nonNull, Throwable::getCause))
                .hasSize(200);
    }

    private static Throwable carried(Throwable thrown) {
        return Throwables.decode(Throwables.encode(thrown), ThrowablesTest.class.getClassLoader());
    }

    private static Throwable treeFrom(Random random, int depth) {
        String message = random.nextInt(4) == 0 ? null : "text\n\ud800" + random.nextInt();
        Throwable cause = depth > 0 && random.nextBoolean() ? treeFrom(random, depth - 1) : null;
        Throwable thrown = switch (random.nextInt(5)) {
            case 0 -> new AssertionFailedError(message, new Object(), 1, cause);
            case 1 -> new IOException(message, cause);
            case 2 -> new Holding(random.nextInt(), new Object()).initCause(cause);
            case 3 -> new MultipleFailuresError(message, cause == null ? List.of() : List.of(cause));
            default -> helpful();
        };
        for (int left = random.nextInt(depth + 1); left > 0; left--) {
            thrown.addSuppressed(treeFrom(random, depth - 1));
        }
        return thrown;
    }

    private static Throwable helpful() {
        return catchThrowable(
                () -> assertThat(System.getProperty("never.set").length()).isZero());
    }

    private static List<Object> outlineOf(Throwable thrown) {
        return thrown == null
                ? List.of()
                : List.of(
                        thrown.toString(),
                        Stream.of(thrown.getStackTrace())
                                .map(frame -> frame.getMethodName() + ":" + frame.getLineNumber())
                                .toList(),
                        outlineOf(thrown.getCause()),
                        Stream.of(thrown.getSuppressed())
                                .map(ThrowablesTest::outlineOf)
                                .toList());
    }

    static class Holding extends RuntimeException {
        final int code;
        final Object held;

        Holding(int code, Object held) {
            super("code " + code);
            this.code = code;
            this.held = held;
        }
    }

    static class Abort extends TestAbortedException {
        final Object held = new Unreadable();

        Abort() {
            super("later");
        }
    }

    static class Assertion extends AssertionError {
        @Override
        public String getMessage() {
            throw new UnsupportedOperationException();
        }
    }

    static class Unreadable implements Serializable {
        private void readObject(ObjectInputStream in) throws IOException {
            throw new IOException("no");
        }

        @Override
        public String toString() {
            return "unreadable";
        }
    }
}
