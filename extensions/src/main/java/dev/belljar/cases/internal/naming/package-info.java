/** How a pattern and a row make the name of a case. */
@NullMarked
package dev.belljar.cases.internal.naming;

import org.jspecify.annotations.NullMarked;
