/** Decides which orders to try. It starts no process. */
@NullMarked
package dev.belljar.order.search;

import org.jspecify.annotations.NullMarked;
