package dev.belljar.hunt.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The identity hash codes of one fork.
 *
 * <p>A thread gets the same series of codes in every start of a JVM, so a test that depends on them seems to be steady. Yet any change
 * to what runs before it, even another locale, moves it to another place in the series. A fork gets other codes on purpose by using
 * some up before its first test.
 *
 * @param skipped how many codes the fork uses up
 * @param counting whether the JVM hands out 1, 2, 3 and so on, which also reaches other threads and child JVMs
 */
public record HashCodes(int skipped, boolean counting) {

    public static final HashCodes USUAL = new HashCodes(0, false);
    public static final HashCodes COUNTING = new HashCodes(0, true);

    /** What is tried on a test that may depend on the codes, in the hunt and in the replay. */
    public static final List<HashCodes> SAMPLES = IntStream.range(0, 16)
            .mapToObj(number -> number == 2 ? COUNTING : numbered(number))
            .toList();

    /** Neighbouring places in the series would give two objects just each other's codes. */
    private static final int DISTANCE = 101;

    /** Beyond this many, using codes up would take noticeable time. */
    private static final int KINDS = 2_000;

    public static HashCodes numbered(long number) {
        return new HashCodes(Math.floorMod(number, KINDS) * DISTANCE, false);
    }

    /** To be called in a fork, on the thread that will run its tests. */
    public static void skip(int codes) {
        for (int i = 0; i < codes; i++) {
            int unused = System.identityHashCode(new Object());
        }
    }

    public List<String> options() {
        return counting ? List.of("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=3") : List.of();
    }
}
