/** The folders of runs on disk, and the class path resources that are copied into workspaces. */
@NullMarked
package dev.belljar.files.internal;

import org.jspecify.annotations.NullMarked;
