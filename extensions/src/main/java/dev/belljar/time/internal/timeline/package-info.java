/** The current time, and the tasks and threads that wait for a later one. {@link Timeline} owns the lock. */
@NullMarked
package dev.belljar.time.internal.timeline;

import org.jspecify.annotations.NullMarked;
