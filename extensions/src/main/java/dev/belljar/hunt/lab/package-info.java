/** Runs the experiments of all causes, and takes each failure to a verdict. */
@NullMarked
package dev.belljar.hunt.lab;

import org.jspecify.annotations.NullMarked;
