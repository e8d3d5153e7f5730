/** Turns failures into findings: who causes them, through which field, and who else is affected. */
@NullMarked
package dev.belljar.hunt.cause.order.explain;

import org.jspecify.annotations.NullMarked;
