/**
 * The hunt for tests whose result depends on other tests: its engine, the replay and the report. Users reach it through settings
 * alone, so neither it nor its sub-packages are exported.
 */
@NullMarked
package dev.belljar.order;

import org.jspecify.annotations.NullMarked;
