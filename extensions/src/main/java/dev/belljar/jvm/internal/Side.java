package dev.belljar.jvm.internal;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** What becomes of one class, test or dynamic test in this JVM. The build's JVM reports it, and a child runs it. */
public interface Side {

    String NOT_WANTED = "The build's JVM has not asked this child for it";

    /** Whether JUnit is to go on with it. A child waits here until its parent has decided. */
    boolean isWanted();

    <T> T construct(Invocation<T> constructor) throws Throwable;

    /** Called before {@code @BeforeAll} or {@code @BeforeEach}. */
    default void before() {}

    <T extends @Nullable Object> T invoke(MethodKind kind, Method method, Invocation<T> invocation) throws Throwable;

    void invokeDynamicTest(Invocation<@Nullable Void> invocation) throws Throwable;

    /** Called for a template that is not disabled. */
    default void readingArguments() {}

    default void handleLifecycleFailure(Throwable failure) throws Throwable {
        throw failure;
    }

    default void handleTestFailure(Throwable failure) throws Throwable {
        throw failure;
    }

    /** Called after {@code @AfterAll} or {@code @AfterEach}. */
    default void after() {}
}
