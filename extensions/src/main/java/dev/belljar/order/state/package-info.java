/** Reads static state inside a scanning fork. No other package touches the internals of the JDK. */
@NullMarked
package dev.belljar.order.state;

import org.jspecify.annotations.NullMarked;
