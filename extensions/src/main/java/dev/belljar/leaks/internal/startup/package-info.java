/** Tells what a cached context sets up once for many tests from what a test leaks. */
@NullMarked
package dev.belljar.leaks.internal.startup;

import org.jspecify.annotations.NullMarked;
