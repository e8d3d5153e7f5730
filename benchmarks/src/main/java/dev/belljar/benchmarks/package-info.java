/** Measures Belljar beside its peers. */
@NullMarked
package dev.belljar.benchmarks;

import org.jspecify.annotations.NullMarked;
