/** A clock that stands still until a test moves it. */
@NullMarked
package dev.belljar.time;

import org.jspecify.annotations.NullMarked;
