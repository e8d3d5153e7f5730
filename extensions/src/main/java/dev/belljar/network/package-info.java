/** Tests that fail when they open a connection. */
@NullMarked
package dev.belljar.network;

import org.jspecify.annotations.NullMarked;
