package dev.belljar;

import dev.belljar.auto.DeterministicExtension;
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
 * Gives each test its own controllable clock, seeded randomness, temporary folder and system properties.
 *
 * <pre>{@code
 * @Test
 * @Deterministic
 * void getsAClockAGeneratorAndAFolder(TestClock clock, SeededRandom random, Workspace files) {
 *     String name = random.uuid() + ".txt";
 *
 *     files.write(name, clock.instant().toString());
 *
 *     assertEquals("2025-06-17T10:20:30Z", files.read(name));
 * }
 * }</pre>
 *
 * <p>The annotation does the work of {@link ClockExtension}, {@link RandomExtension}, {@link WorkspaceExtension} and
 * {@link PropertiesExtension}. Nothing is created until a test asks for it. It neither sets nor restores the default
 * locale and time zone.
 *
 * <p>On a class, the annotation also applies to subclasses and nested classes. You can also put it on an annotation of
 * your own. The setting {@code belljar.deterministic} applies it to a whole suite.
 *
 * <p>In a parallel run, tests under this annotation overlap with each other. They never overlap with a test that holds
 * JUnit's write lock on the system properties, the default locale or the default time zone.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(DeterministicExtension.class)
@ResourceLock(providers = ReadLocks.class)
public @interface Deterministic {}
