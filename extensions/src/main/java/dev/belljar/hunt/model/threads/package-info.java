/** Where a thread can be paused, and the instruction to do so. */
@NullMarked
package dev.belljar.hunt.model.threads;

import org.jspecify.annotations.NullMarked;
