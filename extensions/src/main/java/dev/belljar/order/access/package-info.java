/** Rewrites classes inside a scanning fork, so that they tell which fields they use. No other package uses ASM. */
@NullMarked
package dev.belljar.order.access;

import org.jspecify.annotations.NullMarked;
