package dev.belljar.internal.scope;

/**
 * How far JUnit has come in making a scope's test instance. Other extensions start what many tests share in that time, as Spring does
 * its context, and it is chance which test comes first.
 */
public final class Preparation {

    private enum Stage {
        NOT_BEGUN,
        EXTENSIONS,
        CONSTRUCTOR,
        DONE
    }

    private volatile Stage stage = Stage.NOT_BEGUN;

    Preparation() {}

    /** To be called before and after the constructor. A constructor that an extension has JUnit call later does not count. */
    public void extensionsRun() {
        moveTo(Stage.EXTENSIONS);
    }

    public void constructorRuns() {
        moveTo(Stage.CONSTRUCTOR);
    }

    public void end() {
        moveTo(Stage.DONE);
    }

    /** Whether the instance is still to come, and what runs is not its own constructor. */
    boolean isUnderWay() {
        Stage now = stage;
        return now == Stage.NOT_BEGUN || now == Stage.EXTENSIONS;
    }

    private void moveTo(Stage next) {
        if (stage != Stage.DONE) {
            stage = next;
        }
    }
}
