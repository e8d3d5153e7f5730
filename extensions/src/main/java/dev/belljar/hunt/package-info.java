/**
 * The hunts for tests whose result depends on other tests or on the machine: their engine, the replays and the report. Users
 * reach them through settings alone, so neither this package nor its sub-packages are exported.
 */
@NullMarked
package dev.belljar.hunt;

import org.jspecify.annotations.NullMarked;
