/** Presents what a hunt has found: to the build tool, as JSON and as a page. */
@NullMarked
package dev.belljar.order.report;

import org.jspecify.annotations.NullMarked;
