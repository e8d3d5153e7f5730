/** Gives each task a thread of its own, and lets one of them run at a time. {@link TaskThreads} is the way in.
 *
 * <p>The right to run is the <em>turn</em>. A thread that ends its task or waits on the timeline passes the turn straight to the next,
 * as {@link Turns} decides. A thread that blocks elsewhere cannot do so, and a {@link Supervisor} takes the turn from it. It is then
 * <em>free</em>, and runs beside the others once it is woken, until it ends or waits on the timeline.
 *
 * <p>Unless a class says otherwise, the timeline's lock guards its state. */
@NullMarked
package dev.belljar.time.internal.threads;

import org.jspecify.annotations.NullMarked;
