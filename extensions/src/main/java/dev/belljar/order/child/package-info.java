/** What runs inside one of the hunt's forks, and the plan that tells it what to do. */
@NullMarked
package dev.belljar.order.child;

import org.jspecify.annotations.NullMarked;
