/** Tests that depend on the machine. */
@NullMarked
package dev.belljar.hunt.cause.machine;

import org.jspecify.annotations.NullMarked;
