/** A folder of its own for each test, on disk or in memory. Start at {@link dev.belljar.files.Workspace}. */
@NullMarked
package dev.belljar.files;

import org.jspecify.annotations.NullMarked;
