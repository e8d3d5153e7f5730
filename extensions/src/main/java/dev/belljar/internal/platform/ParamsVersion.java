package dev.belljar.internal.platform;

/** Tells which of the newer types of {@code junit-jupiter-params} exist. Classes that mention one must not be loaded without it. */
public final class ParamsVersion {

    public static final boolean AT_LEAST_5_13 = has("org.junit.jupiter.params.support.ParameterDeclarations");
    public static final boolean AT_LEAST_5_14 = has("org.junit.jupiter.params.ParameterInfo");

    /** This type came with 5.13 and is deprecated, so a later JUnit may lack it again. */
    public static final boolean HAS_FIRST_PARAMETER_INFO = has("org.junit.jupiter.params.support.ParameterInfo");

    private ParamsVersion() {}

    private static boolean has(String className) {
        return Classes.find(className).isPresent();
    }
}
