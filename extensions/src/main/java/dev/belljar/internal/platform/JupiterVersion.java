package dev.belljar.internal.platform;

import java.util.Optional;
import org.apiguardian.api.API;

/** Tells whether Belljar's extensions can run. The class loads with any version of Jupiter, and without it. */
public final class JupiterVersion {

    public static final String LEAST = "5.12";

    private static final Optional<Class<?>> API = Classes.find("org.junit.jupiter.api.Test");

    public static final boolean IS_SUPPORTED = Classes.find(
                    "org.junit.jupiter.api.extension.TestInstantiationAwareExtension")
            .isPresent();
    public static final boolean IS_TOO_OLD = API.isPresent() && !IS_SUPPORTED;

    private JupiterVersion() {}

    public static String tooOldFor(String user) {
        String version = API.map(Class::getPackage)
                .map(Package::getImplementationVersion)
                .orElse(API.isPresent() ? "an older one" : "none");
        return user + ": Belljar's extensions need JUnit Jupiter " + LEAST + " or later, but the class path has "
                + version + ". Upgrade JUnit, such as by importing org.junit:junit-bom:5.14.5.";
    }
}
