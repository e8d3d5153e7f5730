/** The selected tests, and the orders in which a build could run them. */
@NullMarked
package dev.belljar.hunt.model.tests;

import org.jspecify.annotations.NullMarked;
