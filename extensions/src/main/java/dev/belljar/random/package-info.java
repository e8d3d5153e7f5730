/** Random values that are the same in every run. */
@NullMarked
package dev.belljar.random;

import org.jspecify.annotations.NullMarked;
