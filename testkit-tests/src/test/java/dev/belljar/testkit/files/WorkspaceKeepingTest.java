package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.files.Keep;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceKeepingTest extends UsingOwnRoot {

    @InEachMode
    void keepsOnlyTheFailedTestsWorkspaceAndNamesItInTheNote(Mode mode) {
        Outcome outcome = run(mode, OneOfThreeFails.class);

        assertThat(outcome.failure()).isInstanceOf(AssertionError.class).hasMessage("wrong total");
        assertThat(kept()).hasSize(1);
        Path kept = kept().get(0);
        assertThat(kept.resolve("amount")).hasContent("2");
        assertThat(root.relativize(kept).toString()).matches("run-1.totals-[123]");
        assertThat(outcome.note())
                .contains("workspace   " + kept.toUri().toString().replaceAll("/$", "") + " (kept)");
    }

    @WithWorkspace
    static class OneOfThreeFails {
        @ParameterizedTest
        @ValueSource(strings = {"1", "2", "3"})
        void totals(String amount, Workspace files) {
            files.write("amount", amount);
            if (amount.equals("2")) {
                fail("wrong total");
            }
        }
    }

    @InEachMode
    void obeysTheSettingNever(Mode mode) {
        Outcome outcome = run(mode, Map.of(KEEP, " Never "), OneOfThreeFails.class);

        assertThat(outcome.note()).contains("(not kept: belljar.workspace.keep says never)");
        assertThat(root).isEmptyDirectory();
    }

    @InEachMode
    void obeysTheSettingAlways(Mode mode) {
        run(mode, Map.of(KEEP, "always"), OneOfThreeFails.class);

        assertThat(kept()).hasSize(3);
    }

    @InEachMode
    void keepsTheFactorysWorkspaceWhenADynamicTestFails(Mode mode) {
        Outcome outcome = run(mode, DynamicFails.class);

        assertThat(kept())
                .singleElement()
                .satisfies(kept -> assertThat(kept.resolve("made")).exists());
        assertThat(outcome.note()).contains("/exports-1 (kept)");
    }

    @WithWorkspace
    static class DynamicFails {
        @TestFactory
        Stream<DynamicNode> exports(Workspace files) {
            return Stream.of(
                    dynamicContainer("group", Stream.of(dynamicTest("fails", () -> fail("no")))),
                    dynamicTest("passes", () -> files.write("made", "")));
        }
    }

    @InEachMode
    void keepsTheClassesWorkspaceWhenANestedMethodFails(Mode mode) {
        Outcome outcome = run(mode, MethodFails.class);

        assertThat(kept()).hasSize(1);
        assertThat(outcome.note()).containsPattern("workspace   shared: file:.*/MethodFails-shared-1 \\(kept\\)");
    }

    static class MethodFails {
        @WithWorkspace
        static Workspace shared;

        @Test
        void passes(Workspace own) {}

        @Nested
        class Inner {
            @Test
            void fails() {
                fail("no");
            }
        }
    }

    @InEachMode
    void deletesAfterAnAbortOrForADisabledTest(Mode mode) {
        Outcome outcome = run(mode, Aborts.class).assertPassed(0);

        outcome.results()
                .testEvents()
                .assertStatistics(stats -> stats.aborted(1).skipped(1));
        assertThat(root).isEmptyDirectory();
    }

    static class Aborts {
        @WithWorkspace
        static Workspace ofClass;

        @WithWorkspace
        Workspace ofTest;

        @Test
        void aborts() {
            ofTest.write("a", "");
            abort();
        }

        @Test
        @Disabled("its instance is still constructed")
        void disabled() {}
    }

    @InEachMode
    void keepsWhicheverPhaseFails(Mode mode) {
        Outcome outcome = run(mode, ConstructorFails.class, AfterEachFails.class, OtherExtensionFails.class);

        assertThat(outcome.failures())
                .hasSize(3)
                .allMatch(each -> Outcome.noteOf(each).contains("(kept)"));
        assertThat(kept()).hasSize(3);
    }

    @InEachMode
    void deletesWhicheverPhaseFailsIfToldNeverToKeep(Mode mode) {
        Outcome outcome = run(
                mode, Map.of(KEEP, "never"), ConstructorFails.class, AfterEachFails.class, OtherExtensionFails.class);

        assertThat(outcome.failures()).hasSize(3);
        assertThat(root).isEmptyDirectory();
    }

    @WithWorkspace
    static class ConstructorFails {
        ConstructorFails(Workspace files) {
            fail("constructor");
        }

        @Test
        void test() {}
    }

    @WithWorkspace
    static class AfterEachFails {
        @Test
        void test(Workspace files) {}

        @AfterEach
        void after() {
            fail("after");
        }
    }

    static class OtherExtensionFails {
        @RegisterExtension
        static final BeforeEachCallback OTHER = context -> fail("other");

        @WithWorkspace
        Workspace files;

        @Test
        void test() {}
    }

    @InEachMode
    void givesNoRowToATestThatAskedForNoWorkspace(Mode mode) {
        assertThat(run(mode, FailsWithoutAsking.class).note()).isEmpty();
    }

    @WithWorkspace
    static class FailsWithoutAsking {
        @Test
        void test() {
            fail("no");
        }
    }

    @InEachMode
    void givesTheFolderAShortSafeName(Mode mode) {
        run(mode, AwkwardName.class).assertPassed(1);

        assertThat(kept().get(0).getFileName().toString()).isEqualTo("pr-ft-the-total-OfEveryInvoiceInTheLedge-1");
    }

    @WithWorkspace(keep = Keep.ALWAYS)
    static class AwkwardName {
        private static final String THIRTY = "../*/ a \uD83D\uDE00 <b> c:\\ d? \"e\" |.../";

        @Test
        @DisplayName(THIRTY + THIRTY + THIRTY + THIRTY + THIRTY + THIRTY + THIRTY + THIRTY + THIRTY + THIRTY)
        @SuppressWarnings("UnicodeInCode")
        void prüft$the$total$OfEveryInvoiceInTheLedgerAtTheEndOfTheYear(Workspace files) {}
    }
}
