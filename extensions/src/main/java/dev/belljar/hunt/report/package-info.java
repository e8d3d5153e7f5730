/** Presents what a hunt has found: to the build tool, as JSON and as a page. */
@NullMarked
package dev.belljar.hunt.report;

import org.jspecify.annotations.NullMarked;
