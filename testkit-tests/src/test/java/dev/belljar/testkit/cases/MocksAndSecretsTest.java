package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.withSettings;

import dev.belljar.cases.CaseTest;
import dev.belljar.cases.Cases;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.MockMakers;
import org.mockito.Mockito;

@SuppressWarnings({"unused", "DoNotMock"})
class MocksAndSecretsTest {

    interface Gateway {}

    static class Login {
        final String user = "ana";
        final String password = "hunter2";
    }

    record Session(Login login) {}

    @InEachMode
    void mocksShowTheirNamesAndRecordNoInteraction(Mode mode) {
        assertThat(Reports.names(mode, Mocked.class))
                .containsExactly(
                        "slow",
                        "dead",
                        "plain class",
                        "subclass",
                        "record",
                        "list",
                        "stream",
                        "Mock for Gateway",
                        "Mock for Login");
    }

    static class Mocked {
        @CaseTest(name = "{0}")
        @MethodSource
        void test(Object mock) {
            Mockito.verifyNoInteractions(mock);
        }

        static Stream<Object> test() {
            return Stream.of(
                    mock(Gateway.class, "slow"),
                    mock(Gateway.class, "dead"),
                    mock(Login.class, "plain class"),
                    mock(Login.class, withSettings().name("subclass").mockMaker(MockMakers.SUBCLASS)),
                    mock(Session.class, "record"),
                    mock(ArrayList.class, "list"),
                    mock(InputStream.class, "stream"),
                    mock(Gateway.class),
                    mock(Login.class));
        }
    }

    @InEachMode
    void aPasswordIsInNoNameNoteOrError(Mode mode) {
        Outcome outcome = mode.run(Secret.class);
        String masked = "Login(user = \"ana\", password = ***)";

        assertThat(Reports.names(outcome))
                .containsExactly(masked, masked, "[1] number = Session(login = " + masked + ")");
        assertThat(outcome.failure()).hasMessageContaining(masked).hasMessageNotContaining("hunter2");
        assertThat(outcome.note()).contains(masked).doesNotContain("hunter2");
    }

    static class Secret {
        static List<Session> sessions() {
            return List.of(new Session(new Login()));
        }

        @ParameterizedTest(name = "{0}")
        @MethodSource
        void named(Login login) {}

        static Stream<Arguments> named() {
            return Cases.named(Stream.of(Arguments.of(new Login())));
        }

        @CaseTest(name = "{session.login}")
        @MethodSource("sessions")
        void path(Session session) {}

        @CaseTest
        @MethodSource("sessions")
        void unconvertible(int number) {}
    }

    @InEachMode
    void aSecretThatThePatternAsksForIsShown(Mode mode) {
        assertThat(Reports.names(mode, Asked.class)).containsExactly("\"hunter2\"");
    }

    static class Asked {
        @CaseTest(name = "{session.login.password}")
        @MethodSource("dev.belljar.testkit.cases.MocksAndSecretsTest$Secret#sessions")
        void test(Session session) {}
    }
}
