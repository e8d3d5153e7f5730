package dev.belljar.order.model;

/**
 * A static field's new value.
 *
 * @param first whether the field is seen for the first time, so that this may be just its initial value
 */
public record StateChange(String field, Fingerprint value, boolean first, Phase phase) {

    public enum Phase {
        CLASS_SET_UP,
        TEST,
        CLASS_TEAR_DOWN
    }
}
