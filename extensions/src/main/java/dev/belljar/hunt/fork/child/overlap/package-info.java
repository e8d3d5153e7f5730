/** Runs tests side by side in a fork, while one of them is held. */
@NullMarked
package dev.belljar.hunt.fork.child.overlap;

import org.jspecify.annotations.NullMarked;
