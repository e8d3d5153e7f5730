package dev.belljar.hunt.model.state;

/**
 * What one leaf of shared state holds. Equal contents have equal hashes, also in different JVMs.
 *
 * @param text a short form that is safe to show, with secrets masked
 */
public record LeafValue(long hash, String text) {

    /** The value of a leaf that does not exist, such as an entry that a map does not have. */
    public static final LeafValue ABSENT = new LeafValue(0, "absent");

    /** The earlier value of a leaf of which only the change is told, as for a table. */
    public static final LeafValue UNTOLD = new LeafValue(0, "");
}
