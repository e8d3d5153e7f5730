/** What sets one machine apart from another, and how a JVM is made to imitate it. */
@NullMarked
package dev.belljar.order.machine;

import org.jspecify.annotations.NullMarked;
