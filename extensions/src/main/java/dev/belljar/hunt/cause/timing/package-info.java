/** Tests that one pause of one thread breaks. */
@NullMarked
package dev.belljar.hunt.cause.timing;

import org.jspecify.annotations.NullMarked;
