/** The {@code belljar.hunt.*} settings. */
@NullMarked
package dev.belljar.hunt.settings;

import org.jspecify.annotations.NullMarked;
