/** The rules that all features share. Not exported and not API; it knows no feature. */
@NullMarked
package dev.belljar.internal;

import org.jspecify.annotations.NullMarked;
