/**
 * The timeline and the schedulers behind a test clock, which reaches them through {@link VirtualTime}. Nothing here needs JUnit.
 *
 * <p>Dependencies run one way: from here to {@code scheduler}, {@code advance}, {@code threads} and {@code timeline}.
 */
@NullMarked
package dev.belljar.time.internal;

import org.jspecify.annotations.NullMarked;
