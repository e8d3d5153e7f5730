package dev.belljar.random;

/** The arithmetic behind seeds. Users' tests depend on its results, so it must never change. */
final class SeedDerivation {

    /** The step and the mixing constants are those of the SplitMix64 generator (Steele, Lea and Flood, 2014). */
    static final long STEP = 0x9e3779b97f4a7c15L;

    private SeedDerivation() {}

    /** Returns a seed whose stream is unrelated to that of the given seed, and of every other label. */
    static long derive(long seed, String label) {
        long hash = mix(mix(seed) ^ ~(long) label.length());
        for (int i = 0; i < label.length(); i++) {
            hash = mix((hash + STEP) ^ label.charAt(i));
        }
        return hash;
    }

    static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }
}
