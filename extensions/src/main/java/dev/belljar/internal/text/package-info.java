/** Quoting, naming and listing, so that users' text stays text in messages and reports. */
@NullMarked
package dev.belljar.internal.text;

import org.jspecify.annotations.NullMarked;
