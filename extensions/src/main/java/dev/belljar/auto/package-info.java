/** What {@code belljar.deterministic} registers. Like {@code @Deterministic}, it composes features. */
@NullMarked
package dev.belljar.auto;

import org.jspecify.annotations.NullMarked;
