/** The annotation that composes Belljar's features. */
@NullMarked
package dev.belljar;

import org.jspecify.annotations.NullMarked;
