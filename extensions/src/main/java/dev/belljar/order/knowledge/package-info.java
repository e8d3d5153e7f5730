/** Runs experiments, and keeps what they have shown about the tests and the state that they share. */
@NullMarked
package dev.belljar.order.knowledge;

import org.jspecify.annotations.NullMarked;
