/** What this JVM and its JUnit offer, and the private names by which some of it is recognised. */
@NullMarked
package dev.belljar.internal.platform;

import org.jspecify.annotations.NullMarked;
