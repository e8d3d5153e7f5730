package dev.belljar.internal.scope;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.StartUps;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * How far JUnit has come in making a scope's test instance. Other extensions start what many tests share in that time, as Spring does
 * its context, and it is chance which test comes first.
 */
public final class Preparation {

    private enum Stage {
        NOT_BEGUN,
        EXTENSIONS,
        CONSTRUCTOR,
        /** The instance is ready, and the callbacks of extensions run before its first method. */
        CALLBACKS,
        DONE;

        boolean isOfExtensions() {
            return this == EXTENSIONS || this == CALLBACKS;
        }
    }

    private final ExtensionContext context;
    private final StartUps startUps;
    private volatile Stage stage = Stage.NOT_BEGUN;

    Preparation(ExtensionContext context, StartUps startUps) {
        this.context = context;
        this.startUps = startUps;
    }

    /** To be called before and after the constructor. */
    public void extensionsRun() {
        moveTo(Stage.EXTENSIONS);
    }

    public void constructorRuns() {
        moveTo(Stage.CONSTRUCTOR);
    }

    public void callbacksRun() {
        moveTo(Stage.CALLBACKS);
    }

    public void end() {
        moveTo(Stage.DONE);
    }

    /** Whether the instance is still to come and this is not its constructor, or Spring starts a context anew before the test. */
    boolean isUnderWay() {
        Stage now = stage;
        return now == Stage.NOT_BEGUN
                || now == Stage.EXTENSIONS
                || (now == Stage.CALLBACKS && PrivateNames.CONTEXT_LOADING.isOnStack());
    }

    /** A constructor that an extension has JUnit call later does not lead back. */
    private void moveTo(Stage next) {
        Stage before = stage;
        if (before == Stage.DONE || (before == Stage.CALLBACKS && next != Stage.DONE)) {
            return;
        }
        stage = next;
        if (before.isOfExtensions() != next.isOfExtensions() && startUps.hasListener()) {
            startUps.preparing(this, context.getRequiredTestClass(), next.isOfExtensions());
        }
    }
}
