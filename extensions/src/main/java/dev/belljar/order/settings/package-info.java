/** The {@code belljar.hunt.*} settings. */
@NullMarked
package dev.belljar.order.settings;

import org.jspecify.annotations.NullMarked;
