/** Makes test engines run tests in a given order, for forks and for the replay. */
@NullMarked
package dev.belljar.hunt.fork.sequence;

import org.jspecify.annotations.NullMarked;
