package dev.belljar.jvm.internal;

/** The methods that JUnit invokes. Without its underscore, each name is also that in JUnit's settings for timeouts. */
public enum MethodKind {
    BEFORE_ALL,
    BEFORE_EACH,
    TEST,
    TEST_TEMPLATE,
    TEST_FACTORY,
    AFTER_EACH,
    AFTER_ALL;

    /** Whether the method is a test by itself, and neither prepares tests nor makes them. */
    public boolean isTest() {
        return this == TEST || this == TEST_TEMPLATE;
    }

    public boolean isLifecycle() {
        return !isTest() && this != TEST_FACTORY;
    }
}
