package dev.belljar.hunt.model.state;

/** A leaf's new value. */
public record StateChange(Leaf leaf, LeafValue before, LeafValue after, Phase phase) {

    public enum Phase {
        CLASS_SET_UP,
        TEST,
        CLASS_TEAR_DOWN
    }
}
