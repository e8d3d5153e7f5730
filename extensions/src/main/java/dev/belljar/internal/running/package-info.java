/** What is running in this JVM, with or without Belljar: the build, its tests and their threads. */
@NullMarked
package dev.belljar.internal.running;

import org.jspecify.annotations.NullMarked;
