/** Starting a JVM like this one, bringing its failures back, and making sure that it ends with this one. */
@NullMarked
package dev.belljar.internal.fork;

import org.jspecify.annotations.NullMarked;
