/** Runs a finding's tests again, for the build to report. */
@NullMarked
package dev.belljar.hunt.replay;

import org.jspecify.annotations.NullMarked;
