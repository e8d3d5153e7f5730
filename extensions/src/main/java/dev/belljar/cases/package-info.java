/** Parameterized tests with readable, repeatable names. Start at {@link dev.belljar.cases.CaseTest}. */
@NullMarked
package dev.belljar.cases;

import org.jspecify.annotations.NullMarked;
