/** Turns the question why one test has failed into the steps of a hunt. */
@NullMarked
package dev.belljar.hunt.why;

import org.jspecify.annotations.NullMarked;
