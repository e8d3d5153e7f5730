/** How the rows of argument sources fill the parameters of a test method. */
@NullMarked
package dev.belljar.cases.internal.binding;

import org.jspecify.annotations.NullMarked;
