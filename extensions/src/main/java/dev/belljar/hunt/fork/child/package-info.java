/** What runs inside one of the hunt's forks, and the plan that tells it what to do. */
@NullMarked
package dev.belljar.hunt.fork.child;

import org.jspecify.annotations.NullMarked;
