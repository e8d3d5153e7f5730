/** The hunt for tests whose result depends on other tests. Users reach it through settings alone, so it is not exported. */
@NullMarked
package dev.belljar.order;

import org.jspecify.annotations.NullMarked;
