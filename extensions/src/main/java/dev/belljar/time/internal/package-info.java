/**
 * The timeline and the scheduler behind a test clock, which reaches them through {@link VirtualTime}. Nothing here needs JUnit.
 *
 * <p>Dependencies run one way: from the scheduler and its futures to the {@link TimeAdvancer}, the {@link TaskRunner} and the
 * {@link Timeline}, which owns the lock.
 */
@NullMarked
package dev.belljar.time.internal;

import org.jspecify.annotations.NullMarked;
