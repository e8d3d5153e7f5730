import org.jspecify.annotations.NullMarked;

/** JUnit Jupiter extensions for deterministic, isolated tests. */
@NullMarked
module dev.belljar {
    requires transitive org.junit.jupiter.api;
    requires java.logging;
    requires java.management;
    requires java.xml;
    requires jdk.management;
    requires static java.instrument;
    requires static java.sql;
    requires org.junit.platform.launcher;
    requires static org.junit.jupiter.params;
    requires static com.google.common.jimfs;
    requires static org.jspecify;
    requires static junit;
    // For the compiler alone: the jar has its own copy.
    requires static org.objectweb.asm;

    exports dev.belljar;
    exports dev.belljar.cases;
    exports dev.belljar.console;
    exports dev.belljar.defaults;
    exports dev.belljar.files;
    exports dev.belljar.jvm;
    exports dev.belljar.leaks;
    exports dev.belljar.network;
    exports dev.belljar.properties;
    exports dev.belljar.random;
    exports dev.belljar.time;
    exports dev.belljar.auto to
            org.junit.platform.commons;
    exports dev.belljar.leaks.internal to
            org.junit.platform.commons;
    exports dev.belljar.internal to
            org.junit.platform.commons;
    exports dev.belljar.hunt.fork.child to
            java.instrument;

    opens dev.belljar.time to
            org.junit.platform.commons;
    opens dev.belljar.cases to
            org.junit.platform.commons;
    opens dev.belljar.defaults to
            org.junit.platform.commons;
    opens dev.belljar.jvm to
            org.junit.platform.commons;
    opens dev.belljar.network to
            org.junit.platform.commons;

    uses dev.belljar.cases.ValueRenderer;
    uses org.junit.jupiter.api.extension.Extension;
    uses org.junit.platform.engine.TestEngine;
    uses org.junit.platform.launcher.TestExecutionListener;

    provides org.junit.jupiter.api.extension.Extension with
            dev.belljar.leaks.internal.AutoDetectedLeakExtension,
            dev.belljar.auto.AutoDetectedDeterministicExtension;
    provides org.junit.platform.launcher.LauncherSessionListener with
            dev.belljar.internal.launcher.CoreSessionListener,
            dev.belljar.hunt.HuntSessionListener,
            dev.belljar.leaks.internal.LeakSessions;
    provides org.junit.platform.launcher.PostDiscoveryFilter with
            dev.belljar.internal.launcher.OldJupiterFilter,
            dev.belljar.hunt.DiscoveryObserver;
    provides org.junit.platform.engine.TestEngine with
            dev.belljar.hunt.HuntEngine;
}
