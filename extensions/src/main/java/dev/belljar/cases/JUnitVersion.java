package dev.belljar.cases;

import dev.belljar.internal.platform.Classes;

/** Tells which of JUnit's newer types exist. Classes that mention one must not be loaded without it. */
final class JUnitVersion {

    static final boolean AT_LEAST_5_13 = has("org.junit.jupiter.params.support.ParameterDeclarations");
    static final boolean AT_LEAST_5_14 = has("org.junit.jupiter.params.ParameterInfo");

    /** This type is deprecated, so a later JUnit may lack it again. */
    static final boolean HAS_FIRST_PARAMETER_INFO = has("org.junit.jupiter.params.support.ParameterInfo");

    private JUnitVersion() {}

    private static boolean has(String className) {
        return Classes.find(className).isPresent();
    }
}
