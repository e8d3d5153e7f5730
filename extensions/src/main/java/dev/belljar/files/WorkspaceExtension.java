package dev.belljar.files;

import dev.belljar.internal.InjectingExtension;

/**
 * Gives a test a {@link Workspace}, and deletes or keeps that folder when its test or class ends.
 *
 * <pre>{@code
 * @Test
 * @ExtendWith(WorkspaceExtension.class)
 * void startsEmpty(Workspace files) {
 *     assertEquals(List.of(), files.list());
 * }
 * }</pre>
 *
 * <p>A workspace is created only when a parameter or field asks for it. {@link WithWorkspace} registers this extension,
 * and describes its scope, inheritance and parallel behaviour. Registering it twice is harmless.
 *
 * @since 0.1.0
 */
public final class WorkspaceExtension extends InjectingExtension {

    /**
     * Creates the extension.
     *
     * @since 0.1.0
     */
    public WorkspaceExtension() {
        super(new WorkspaceFeature());
    }
}
