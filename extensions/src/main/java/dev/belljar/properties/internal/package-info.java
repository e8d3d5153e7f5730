/** What stands behind {@code System.getProperties()} while a test runs, alone or in parallel. */
@NullMarked
package dev.belljar.properties.internal;

import org.jspecify.annotations.NullMarked;
