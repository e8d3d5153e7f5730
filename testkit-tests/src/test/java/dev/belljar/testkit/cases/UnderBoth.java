package dev.belljar.testkit.cases;

import dev.belljar.cases.CaseTest;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;

/** Runs one method's rows under both templates, and reports the arguments that each invocation receives. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@CaseTest(name = "case {index}")
@ParameterizedTest(name = "stock {index}")
@ExtendWith(Parity.Recorder.class)
@interface UnderBoth {}
