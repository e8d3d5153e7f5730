/** The JVM's default locale and time zone, for the length of a test. */
@NullMarked
package dev.belljar.defaults;

import org.jspecify.annotations.NullMarked;
