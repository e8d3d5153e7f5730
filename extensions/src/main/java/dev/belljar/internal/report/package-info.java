/** What reaches the user: the failure note, the console and report files. */
@NullMarked
package dev.belljar.internal.report;

import org.jspecify.annotations.NullMarked;
