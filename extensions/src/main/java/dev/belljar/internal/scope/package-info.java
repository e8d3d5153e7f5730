/** A running class or test that uses Belljar, and the threads that belong to it. */
@NullMarked
package dev.belljar.internal.scope;

import org.jspecify.annotations.NullMarked;
