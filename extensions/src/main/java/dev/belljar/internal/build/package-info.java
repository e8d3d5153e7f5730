/** What Belljar knows of the build tool that started the tests. Nothing here needs JUnit. */
@NullMarked
package dev.belljar.internal.build;

import org.jspecify.annotations.NullMarked;
