package dev.belljar.hunt.model;

import dev.belljar.hunt.model.tests.SelectedTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One departure from the build's JVM, such as {@code locale=tr-TR}. Implementations are values, and {@code toString} gives that text. */
public interface Variation {

    /** Returns the part before the equals sign. A test has at most one variation of each name. */
    String name();

    /** Returns the kind of finding that blames this variation, such as {@code machine-dependent}. */
    String kind();

    /** Returns the options that give a JVM this variation, as far as options can. */
    List<String> options();

    /** Returns the configuration parameters that give a run this variation. A replay then needs no fork. */
    default Map<String, String> settings() {
        return Map.of();
    }

    /** Returns what a fork's agent is to do for it. */
    default List<String> instructions() {
        return List.of();
    }

    /**
     * Returns the variation with the same instructions and a harmless value. Only one that forces what may also happen by chance has such a control, and its
     * failures are compared with the control's in place of a plain JVM's.
     */
    default Optional<Variation> control() {
        return Optional.empty();
    }

    /** Whether it imitates a race, whose victim fails in another way at each moment. Any such failure then stands for a recorded one. */
    default boolean failsInManyWays() {
        return false;
    }

    /** Returns the variation for just one test of a fork. One that has a control and needs no other test must keep to that. */
    default Variation onlyIn(SelectedTest test) {
        return this;
    }

    /** Says so if it has had no chance to act in a replay, whose passing then proves nothing. */
    default Optional<String> whyIdleIn(List<ForkRun> runs) {
        return Optional.empty();
    }

    /** Says how a test is freed from this variation. The other one is known to let the test pass in its place. */
    String fix(Optional<Variation> passing, boolean isJUnit4);

    /** Returns all options for a fork with this folder of its own, and creates what they name. */
    default List<String> prepare(Path folder) throws IOException {
        return options();
    }

    /** Whether a fork has its own value for the system property, and must not inherit the build's. */
    default boolean decides(String property) {
        return false;
    }

    /** Returns versions that each do a part of what this one does. The lab goes on with the first that has the same effect. */
    default List<Variation> smaller() {
        return List.of();
    }

    /** Whether it stands for any {@link HashCodes} with which a test fails, so that a replay has to try several. */
    default boolean standsForHashCodes() {
        return false;
    }
}
