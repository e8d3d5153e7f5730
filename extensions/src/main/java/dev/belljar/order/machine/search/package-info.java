/** Runs the tests on imitated machines, and finds the factor behind each new failure. Nothing in here starts a process. */
@NullMarked
package dev.belljar.order.machine.search;

import org.jspecify.annotations.NullMarked;
