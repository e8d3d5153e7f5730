/** Keeps what scans have shown about the tests and the state that they share. */
@NullMarked
package dev.belljar.hunt.cause.order.usage;

import org.jspecify.annotations.NullMarked;
