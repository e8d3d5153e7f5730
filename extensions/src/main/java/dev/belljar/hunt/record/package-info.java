/** Writes and reads {@code run.json}, the record of a run in which a test has failed. */
@NullMarked
package dev.belljar.hunt.record;

import org.jspecify.annotations.NullMarked;
