/** Reads the state in the memory of a scanning fork. No other package reads the internals of the JDK. */
@NullMarked
package dev.belljar.hunt.fork.child.state;

import org.jspecify.annotations.NullMarked;
