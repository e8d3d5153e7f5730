/** Tells the project's code, which forks watch and reload, from its libraries. */
@NullMarked
package dev.belljar.hunt.fork.project;

import org.jspecify.annotations.NullMarked;
