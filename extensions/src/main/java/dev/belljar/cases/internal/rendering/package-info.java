/** How one value is shown as text. */
@NullMarked
package dev.belljar.cases.internal.rendering;

import org.jspecify.annotations.NullMarked;
