package dev.belljar.files;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives tests a {@link Workspace}, and sets what it holds, where it is stored and when it is kept.
 *
 * <p><b>Scope.</b> On a class or method, it lets plain {@link java.nio.file.Path} and {@link java.io.File} parameters
 * resolve to the workspace's root. The constructor, {@code @BeforeEach}, the test and {@code @AfterEach} share one workspace
 * per test; {@code @BeforeAll} and {@code @AfterAll} share one per class. A field or parameter that carries this annotation
 * gets a workspace of its own: per test, or per class if the field is static.
 *
 * <p><b>Inheritance.</b> For each attribute, the nearest annotation that gives it wins: parameter or field, method, class,
 * supertypes, enclosing class. It also works as a meta-annotation.
 *
 * <p><b>Parallel runs.</b> It takes no lock. Tests never share a workspace, except for that of their class.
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
     */
    String from() default "";

    /**
     * When the files outlast the test. An in-memory workspace is kept as a copy on disk.
     *
     * @return the rule, which outranks the setting {@code belljar.workspace.keep}
     */
    Keep keep() default Keep.DEFAULT;

    /**
     * Where the files are stored.
     *
     * @return the disk, or the platform whose path rules an in-memory file system follows
     */
    Storage storage() default Storage.DEFAULT;
}
