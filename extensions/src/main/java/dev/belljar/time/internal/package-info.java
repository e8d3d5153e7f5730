/**
 * The timeline and the scheduler behind a test clock, which reaches them through {@link VirtualTime}. Nothing here needs JUnit.
 *
 * <p>Dependencies run one way: from here to {@code scheduler}, {@code advance} and {@code timeline}.
 */
@NullMarked
package dev.belljar.time.internal;

import org.jspecify.annotations.NullMarked;
