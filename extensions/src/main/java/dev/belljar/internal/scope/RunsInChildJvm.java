package dev.belljar.internal.scope;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an annotation whose tests run in a child JVM. Their scopes in any other JVM are {@linkplain Scope#isStandIn stand-ins}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.ANNOTATION_TYPE)
public @interface RunsInChildJvm {}
