/** Rewrites classes inside a scanning fork, so that they tell which fields they use. No other package uses ASM. */
@NullMarked
package dev.belljar.hunt.fork.child.access;

import org.jspecify.annotations.NullMarked;
