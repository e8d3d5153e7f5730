/** The build's side of the hunt's forks: it starts them, reads what they report and ends them. */
@NullMarked
package dev.belljar.hunt.fork;

import org.jspecify.annotations.NullMarked;
