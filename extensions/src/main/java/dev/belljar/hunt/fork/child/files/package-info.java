/** Watches which files the tests of a fork use, and keeps those that they create from the next fork. */
@NullMarked
package dev.belljar.hunt.fork.child.files;

import org.jspecify.annotations.NullMarked;
