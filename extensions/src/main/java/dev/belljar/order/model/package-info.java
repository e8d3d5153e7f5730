/** What the hunt's other packages share: its settings, the selected tests, their results and the findings. */
@NullMarked
package dev.belljar.order.model;

import org.jspecify.annotations.NullMarked;
