/**
 * The hunt's engine, and the one list of causes. Users reach the hunt through settings alone, so neither this package nor its
 * sub-packages are exported.
 */
@NullMarked
package dev.belljar.hunt;

import org.jspecify.annotations.NullMarked;
