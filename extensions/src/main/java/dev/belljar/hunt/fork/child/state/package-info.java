/** Reads static state inside a scanning fork. No other package touches the internals of the JDK. */
@NullMarked
package dev.belljar.hunt.fork.child.state;

import org.jspecify.annotations.NullMarked;
