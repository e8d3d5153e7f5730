/** What the build's JVM and a child JVM both know of a test. Not exported and not API. */
@NullMarked
package dev.belljar.jvm.internal;

import org.jspecify.annotations.NullMarked;
