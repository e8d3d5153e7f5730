/** Follows the threads of each test in a fork, and pauses one of them. */
@NullMarked
package dev.belljar.hunt.fork.child.threads;

import org.jspecify.annotations.NullMarked;
