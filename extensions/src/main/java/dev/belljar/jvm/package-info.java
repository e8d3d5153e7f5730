/** A JVM of the test's own, for environment variables, exits and fresh static state. */
@NullMarked
package dev.belljar.jvm;

import org.jspecify.annotations.NullMarked;
