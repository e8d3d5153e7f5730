/** A console of its own for each test. */
@NullMarked
package dev.belljar.console;

import org.jspecify.annotations.NullMarked;
