/** Watches which tables the statements of a scanning fork read and write, through the methods of any JDBC driver. */
@NullMarked
package dev.belljar.hunt.fork.child.tables;

import org.jspecify.annotations.NullMarked;
