package dev.belljar.files;

import dev.belljar.internal.InjectingExtension;

/**
 * Resolves {@link Workspace} parameters, and deletes or keeps each workspace when its test or class ends.
 *
 * <p>A workspace is created only when a parameter or field asks for it. {@link WithWorkspace} registers this extension and
 * describes scope, inheritance and parallel behaviour. Registering it twice is harmless.
 */
public final class WorkspaceExtension extends InjectingExtension {

    /** Creates the extension. */
    public WorkspaceExtension() {
        super(new WorkspaceFeature());
    }
}
