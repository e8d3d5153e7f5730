/** Holds the name that the hunt has in test reports. */
@NullMarked
package dev.belljar.order;

import org.jspecify.annotations.NullMarked;
