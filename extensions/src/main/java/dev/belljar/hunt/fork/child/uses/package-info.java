/** What all kinds of state share in a scanning fork: the record of who uses what, in which initialiser and on which line. */
@NullMarked
package dev.belljar.hunt.fork.child.uses;

import org.jspecify.annotations.NullMarked;
