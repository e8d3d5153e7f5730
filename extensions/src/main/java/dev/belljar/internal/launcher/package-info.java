/** The listeners and filters that the JUnit launcher loads for the core. */
@NullMarked
package dev.belljar.internal.launcher;

import org.jspecify.annotations.NullMarked;
