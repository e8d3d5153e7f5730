/** Plans the orders that run a suspect before the readers of what it has changed. */
@NullMarked
package dev.belljar.hunt.cause.order.planner;

import org.jspecify.annotations.NullMarked;
