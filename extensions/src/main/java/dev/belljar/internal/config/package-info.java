/** What users configure: the lookup of annotations, and the {@code belljar.*} settings. */
@NullMarked
package dev.belljar.internal.config;

import org.jspecify.annotations.NullMarked;
