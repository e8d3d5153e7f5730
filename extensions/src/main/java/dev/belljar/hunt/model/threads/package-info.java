/** Where a thread can be paused, and what a fork has seen of a test's threads. */
@NullMarked
package dev.belljar.hunt.model.threads;

import org.jspecify.annotations.NullMarked;
