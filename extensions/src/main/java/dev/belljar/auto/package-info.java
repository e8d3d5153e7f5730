/** The extensions that {@code @Deterministic} and {@code belljar.deterministic} register. No other package composes features. */
@NullMarked
package dev.belljar.auto;

import org.jspecify.annotations.NullMarked;
