/** Names the test that left the JVM changed. */
@NullMarked
package dev.belljar.leaks;

import org.jspecify.annotations.NullMarked;
