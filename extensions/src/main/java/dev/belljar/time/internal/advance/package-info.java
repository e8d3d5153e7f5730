/** Moves time, and makes blocking calls wait on the timeline. */
@NullMarked
package dev.belljar.time.internal.advance;

import org.jspecify.annotations.NullMarked;
