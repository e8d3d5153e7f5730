/** System properties that each test has to itself. */
@NullMarked
package dev.belljar.properties;

import org.jspecify.annotations.NullMarked;
