package dev.belljar.files;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test a {@link Workspace}, and sets what that folder holds, where it is stored and when it is kept.
 *
 * <pre>{@code
 * @Test
 * void startsWithTheFixture(@WithWorkspace(from = "fixtures/ledger") Path ledger) {
 *     assertTrue(Files.exists(ledger.resolve("2025/june.csv")));
 * }
 * }</pre>
 *
 * <p><b>Scope.</b> On a class or method, the annotation also gives plain {@link java.nio.file.Path} and
 * {@link java.io.File} parameters the root of the workspace. The constructor, {@code @BeforeEach}, the test and
 * {@code @AfterEach} share one workspace for each test. {@code @BeforeAll} and {@code @AfterAll} share one for the
 * class. A field or parameter with this annotation gets a workspace of its own. That is a new workspace for each test,
 * or one for the class if the field is static.
 *
 * <p><b>Inheritance.</b> Each attribute comes from the nearest annotation that gives it. Belljar looks at the parameter
 * or field, the method, the class, its supertypes and the enclosing class, in this order. You can also put the
 * annotation on an annotation of your own.
 *
 * <p><b>Parallel runs.</b> The annotation takes no lock. Tests never share a workspace, except for that of their class.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER})
@ExtendWith(WorkspaceExtension.class)
public @interface WithWorkspace {

    /**
     * A class-path folder whose contents are copied into the workspace. If several class-path entries have the folder, their
     * contents are merged, and of two files with one name the first on the class path wins.
     *
     * @return a name from the root of the class path, such as {@code "fixtures/ledger"}; empty if not given here
     * @since 0.1.0
     */
    String from() default "";

    /**
     * When the files are kept after the test. An in-memory workspace is kept as a copy on disk.
     *
     * @return the rule, which outranks the setting {@code belljar.workspace.keep}
     * @since 0.1.0
     */
    Keep keep() default Keep.DEFAULT;

    /**
     * Where the files are stored.
     *
     * @return the disk, or the platform whose path rules an in-memory file system follows
     * @since 0.1.0
     */
    Storage storage() default Storage.DEFAULT;
}
