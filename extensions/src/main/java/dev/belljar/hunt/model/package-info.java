/** Experiments, outcomes and findings, in words that no cause owns. */
@NullMarked
package dev.belljar.hunt.model;

import org.jspecify.annotations.NullMarked;
