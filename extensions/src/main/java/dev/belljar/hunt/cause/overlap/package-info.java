/** Tests that cannot run at the same time. */
@NullMarked
package dev.belljar.hunt.cause.overlap;

import org.jspecify.annotations.NullMarked;
