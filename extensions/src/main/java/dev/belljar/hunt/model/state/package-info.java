/** What a watching fork sees of shared state and of threads. */
@NullMarked
package dev.belljar.hunt.model.state;

import org.jspecify.annotations.NullMarked;
