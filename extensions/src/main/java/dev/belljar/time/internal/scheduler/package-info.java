/** The executors of a clock, and their futures. */
@NullMarked
package dev.belljar.time.internal.scheduler;

import org.jspecify.annotations.NullMarked;
