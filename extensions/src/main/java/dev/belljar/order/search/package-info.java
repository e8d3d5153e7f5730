/** Chooses the orders to run, and traces each failure to its cause. Nothing here starts a process. */
@NullMarked
package dev.belljar.order.search;

import org.jspecify.annotations.NullMarked;
