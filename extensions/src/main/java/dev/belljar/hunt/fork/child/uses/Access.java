package dev.belljar.hunt.fork.child.uses;

/** How code uses a piece of state. */
public enum Access {
    READ,
    /** It changes the state in a way that depends on what was there, as an insert does. */
    UPDATE,
    /** What was there makes no difference afterwards, as with an assignment. */
    REPLACE
}
