/** Creating and deleting folders. */
@NullMarked
package dev.belljar.internal.io;

import org.jspecify.annotations.NullMarked;
