/** Runs inside a child JVM. */
@NullMarked
package dev.belljar.jvm.internal.child;

import org.jspecify.annotations.NullMarked;
