/** Runs in the build's JVM: it starts child JVMs, leads them from test to test and reports their results. */
@NullMarked
package dev.belljar.jvm.internal.parent;

import org.jspecify.annotations.NullMarked;
