/** Tests that depend on the tests before them. */
@NullMarked
package dev.belljar.hunt.cause.order;

import org.jspecify.annotations.NullMarked;
