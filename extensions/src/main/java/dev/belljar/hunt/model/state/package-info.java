/** What a scanning fork sees of static state. */
@NullMarked
package dev.belljar.hunt.model.state;

import org.jspecify.annotations.NullMarked;
