package dev.belljar.leaks.internal;

import dev.belljar.internal.scope.ObservedBy;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks {@code @DetectLeaks}, whose attribute {@code ignore} lists what is no leak. That annotation depends on this package, so
 * this package knows it only by the marker.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.ANNOTATION_TYPE)
@ObservedBy(LeakDetection.class)
public @interface AsksForLeakDetection {}
