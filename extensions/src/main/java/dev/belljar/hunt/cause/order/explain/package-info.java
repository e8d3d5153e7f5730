/** Finds the field through which a culprit reaches its victim, and the other tests that take part through it. */
@NullMarked
package dev.belljar.hunt.cause.order.explain;

import org.jspecify.annotations.NullMarked;
