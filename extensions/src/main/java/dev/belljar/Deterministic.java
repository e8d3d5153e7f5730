package dev.belljar;

import dev.belljar.files.WorkspaceExtension;
import dev.belljar.internal.ReadLocks;
import dev.belljar.properties.PropertiesExtension;
import dev.belljar.random.RandomExtension;
import dev.belljar.time.ClockExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Gives tests a controllable clock, seeded randomness, a managed temporary directory and system properties of their own.
 *
 * <p>It registers {@link ClockExtension}, {@link RandomExtension}, {@link WorkspaceExtension} and {@link
 * PropertiesExtension}. Nothing is created until a test asks for it. On a class it holds for subclasses and nested classes
 * too, and a team's own annotation may carry it. The setting {@code belljar.deterministic} applies it to a whole suite. It neither sets
 * nor restores the default locale and time zone.
 *
 * <p>In a parallel run such tests overlap with each other, but never with a test that holds JUnit's write lock on the system
 * properties, the default locale or the default time zone.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith({PropertiesExtension.class, ClockExtension.class, RandomExtension.class, WorkspaceExtension.class})
@ResourceLock(providers = ReadLocks.class)
public @interface Deterministic {}
