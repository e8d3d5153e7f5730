/** Leak detection. It is apart from its annotation because JUnit needs public classes, which users must not depend on. */
@NullMarked
package dev.belljar.leaks.internal;

import org.jspecify.annotations.NullMarked;
