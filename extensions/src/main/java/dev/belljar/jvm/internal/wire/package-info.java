/** What a child JVM and its parent say to each other, and how it travels. */
@NullMarked
package dev.belljar.jvm.internal.wire;

import org.jspecify.annotations.NullMarked;
