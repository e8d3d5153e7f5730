package dev.belljar.order.model;

/**
 * Stands for all that a value refers to.
 *
 * @param size grows when a counter counts or a collection gains an element
 */
public record Fingerprint(long hash, long size) {}
