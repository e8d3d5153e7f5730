/** The kinds of state that a test can leave changed, one {@code Watch} for each. */
@NullMarked
package dev.belljar.leaks.internal.watch;

import org.jspecify.annotations.NullMarked;
