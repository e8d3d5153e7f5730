package dev.belljar.internal.platform;

import java.util.List;
import java.util.Set;

/**
 * The names that Belljar matches although JUnit, the JDK or a library is free to change them. No API tells what they are needed
 * for. What identifies a build tool is in {@code internal.build}.
 *
 * <p>{@code PrivateNamesTest} holds them against the real thing on each JUnit and JDK of the build, except those that need a
 * display, a remote peer, a flight recording, a crash, an unusual launcher, Jetty or Netty. The tests of leaks do so for Spring's and
 * for Mockito's fields.
 */
public final class PrivateNames {

    /** The package of JUnit's parallel executors, with their threads and thread factories. */
    public static final String JUNIT_EXECUTORS = "org.junit.platform.engine.support.hierarchical.";

    /** The method in which JUnit runs one test or container. */
    public static final Frame JUNIT_TASK = new Frame(JUNIT_EXECUTORS + "NodeTestTask", "execute");

    /** The method in which the JDK runs one fork-join task. */
    public static final Frame FORK_JOIN_TASK = new Frame("java.util.concurrent.ForkJoinTask", "doExec");

    /** How the name of a thread begins that JUnit starts for code under a timeout. */
    public static final String TIMEOUT_THREAD = "junit-timeout-thread-";

    /** The name of the thread on which JUnit 4 runs a test that has a timeout. */
    public static final String JUNIT_4_TIMEOUT_THREAD = "Time-limited test";

    /** A regular expression for the classes in which the threads of the JDK's, Tomcat's, Jetty's and Netty's pools wait for tasks. */
    public static final String POOL_WORKERS =
            ".*\\.(ThreadPoolExecutor|TimerThread|QueuedThreadPool|SingleThreadEventExecutor)(\\$.*)?";

    /** The superclass of what JUnit 4's assumptions throw. */
    public static final String JUNIT_4_ASSUMPTION = "org.junit.internal.AssumptionViolatedException";

    /** The type of the last segment in the unique ID of a parameterized class's invocation. */
    public static final String CLASS_INVOCATION_SEGMENT = "class-template-invocation";

    /** The types of the last segment in the unique ID of one of Jupiter's methods. */
    public static final Set<String> METHOD_SEGMENTS = Set.of("method", "test-template", "test-factory");

    /** The type of the last segment in the unique ID of a dynamic test. */
    public static final String DYNAMIC_TEST_SEGMENT = "dynamic-test";

    /** The type of the last segment in the unique ID of a dynamic container. */
    public static final String DYNAMIC_CONTAINER_SEGMENT = "dynamic-container";

    /** The types of the last segment in the unique ID of a top-level class, in Jupiter and in the vintage engine. */
    public static final Set<String> CLASS_SEGMENTS =
            Set.of("class", PrivateNames.CLASS_TEMPLATE_SEGMENT, PrivateNames.RUNNER_SEGMENT);

    /** A regular expression for those of JUnit's extensions that annotations register and that never use the test instance. */
    public static final String EXTENSIONS_WITHOUT_INSTANCE =
            "org\\.junit\\.jupiter\\.(params\\.ParameterizedTestExtension"
                    + "|api\\.condition\\.(?!(En|Dis)abledIfCondition).*)";

    /** The extension behind JUnit's {@code @RestoreSystemProperties}. */
    public static final String JUNIT_RESTORER = "org.junit.jupiter.api.util.SystemPropertiesExtension";

    /** The extension behind Pioneer's {@code @RestoreSystemProperties}. */
    public static final String PIONEER_RESTORER = "org.junitpioneer.jupiter.SystemPropertyExtension";

    /** The class that Mockito gives to the boot loader when it starts to mock inline. */
    public static final String MOCKITO_DISPATCHER =
            "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

    /** The class that holds Mockito's mock maker. */
    public static final String MOCKITO_UTIL = "org.mockito.internal.util.MockUtil";

    /** Its field for that. */
    public static final String MOCKITO_MAKER_FIELD = "defaultMockMaker";

    /** The field in which the inline mock maker has the object that does its work. */
    public static final String MOCKITO_INLINE_MAKER_FIELD = "inlineDelegateByteBuddyMockMaker";

    /** The field of that object with each thread's static mocks. */
    public static final String MOCKITO_STATICS_FIELD = "mockedStatics";

    /** The field of that object with each thread's mocked constructors. */
    public static final String MOCKITO_CONSTRUCTIONS_FIELD = "mockedConstruction";

    /** The package of Spring's annotations, extension and runners for tests that have an application context. */
    public static final String SPRING_TESTS = "org.springframework.test.context.";

    /** The method in which Spring starts a context, or takes it from its cache. */
    public static final Frame CONTEXT_LOADING =
            new Frame(SPRING_TESTS + "cache.DefaultCacheAwareContextLoaderDelegate", "loadContext");

    /** That cache. */
    public static final StaticField CONTEXT_CACHE = new StaticField(CONTEXT_LOADING.className(), "defaultContextCache");

    /** The field of that cache with the map of its contexts. */
    public static final String CONTEXTS_FIELD = "contextMap";

    /** Where Spring Boot remembers an application's main class, by the package of the test. */
    public static final StaticField BOOT_APPLICATIONS =
            new StaticField("org.springframework.boot.test.context.AnnotatedClassFinder", "cache");

    /** H2's open databases by their names, which begin with {@code mem:} for those in memory. */
    public static final StaticField H2_DATABASES = new StaticField("org.h2.engine.Engine", "DATABASES");

    /** HSQLDB's databases in memory. */
    public static final StaticField HSQLDB_IN_MEMORY = new StaticField("org.hsqldb.DatabaseManager", "memDatabaseMap");

    /** The method that gets each bean of Spring's before any proxy is put around it. */
    public static final Frame BEAN_INITIALISATION =
            new Frame("org.springframework.beans.factory.support.AbstractAutowireCapableBeanFactory", "initializeBean");

    /** The class whose methods {@code addSingleton} and {@code destroySingletons} begin and end the life of a context's beans. */
    public static final String BEAN_REGISTRY = "org.springframework.beans.factory.support.DefaultSingletonBeanRegistry";

    /** A callback that Jupiter has for every class, and gives the class's context. */
    public static final Frame CLASS_CALLBACK =
            new Frame("org.junit.jupiter.engine.extension.TempDirectory", "beforeAll");

    /** The class whose methods {@code handleStatic} and {@code handleConstruction} get each call that Mockito mocks in that way. */
    public static final String MOCKITO_ADVICE = "org.mockito.internal.creation.bytebuddy.MockMethodAdvice";

    /** The field of a latch or a semaphore that leads to its count, and the field of the count. */
    public static final List<String> SYNCHRONIZER_FIELDS = List.of("sync", "state");

    /** How the name of a method begins that a compiler adds to reach a private member. */
    public static final String ACCESSOR_METHOD = "access$";

    /** The method in which the JDK's thread pool creates a thread. */
    public static final Frame POOL_GROWTH = new Frame("java.util.concurrent.ThreadPoolExecutor", "addWorker");

    /** What the name of each class contains that Mockito generates. */
    public static final String MOCKITO_CLASS = "$MockitoMock$";

    /** A regular expression for the part of a generated class's name that differs from JVM to JVM. */
    public static final String GENERATED_CLASS_SUFFIX = "(\\$\\$|\\$MockitoMock\\$|\\$ByteBuddy\\$|(?<=\\$Proxy)\\d).*";

    /** What the name of a lambda's generated class contains. */
    public static final String LAMBDA_CLASS = "$$Lambda";

    /** A regular expression for the system properties that the JDK sets for itself when a part of it is first used. */
    public static final String LAZY_JDK_PROPERTIES =
            "sun\\.(awt|font|java2d)\\..*|sun\\.nio\\.ch\\.bugLevel|awt\\.nativeDoubleBuffering";

    /** A regular expression for the names of the threads that the JDK and the test tools start for themselves. */
    public static final String INFRASTRUCTURE_THREADS = String.join(
            "|",
            "ForkJoinPool\\.commonPool-.*",
            "CompletableFutureDelayScheduler",
            "ForkJoinPool-\\d+-delayScheduler",
            "HttpClient-\\d+-.*",
            "Keep-Alive-.*",
            "process reaper.*",
            "AWT-.*",
            "Java2D .*",
            "TimerQueue",
            "RMI .*",
            "JFR .*",
            "belljar-clock-watch",
            "belljar-jvm-reader",
            "junit-.*",
            "surefire-.*");

    /** A regular expression for the classes of such threads, and of their factories. */
    public static final String INFRASTRUCTURE_THREAD_CLASSES =
            "(jdk\\.internal|sun|org\\.junit\\.platform\\.engine)\\..*";

    /** A regular expression for the JDK's classes that start threads for themselves, with names that do not show it. */
    public static final String JDK_THREAD_CREATORS = "(java\\.util\\.prefs|sun\\.nio\\.ch|javax\\.swing)\\..*";

    /** A regular expression for what the JDK calls a thread or timer that was given no name. */
    public static final String UNNAMED_THREADS = "(Thread|Timer)-\\d+";

    /** A regular expression for what the JDK calls the workers of a pool that has no thread factory of its own. */
    public static final String UNNAMED_WORKERS = "(pool-\\d+-thread|ForkJoinPool-\\d+-worker)-\\d+";

    /** The type of the segment with which the unique ID of an engine ends, also inside a suite. */
    public static final String ENGINE_SEGMENT = "engine";

    /** The type of the last segment in the unique ID of a suite. */
    public static final String SUITE_SEGMENT = "suite";

    /** The type of the last segment in the unique ID of a parameterized class, and how that of a nested one ends. */
    public static final String CLASS_TEMPLATE_SEGMENT = "class-template";

    /** What the type of each segment contains that Jupiter gives a class, be it nested, parameterized or neither. */
    public static final String IN_CLASS_SEGMENTS = "class";

    /** What the type of each segment contains that Jupiter gives a nested class, parameterized or not. */
    public static final String IN_NESTED_CLASS_SEGMENTS = "nested-class";

    /** The system property in which Surefire keeps the class path that a JVM was started with. */
    public static final String SUREFIRE_CLASS_PATH_PROPERTY = "surefire.real.class.path";

    /** The system property with the charset in which the {@code java} command reads its arguments. */
    public static final String COMMAND_LINE_CHARSET_PROPERTY = "sun.jnu.encoding";

    /** A regular expression for what a launcher adds to a JVM's input arguments, and the {@code java} command must not be given. */
    public static final String JAVA_LAUNCHER_OPTIONS = "-Djdk\\.module\\.main.*|exit|abort|vfprintf";

    /** A regular expression for the system properties in which the JDK records how a JVM was started. */
    public static final String JAVA_LAUNCHER_PROPERTIES = "sun\\.java\\.command|jdk\\.module\\..*";

    /** How the name of the variable begins in which the launcher on macOS records {@code -XstartOnFirstThread}. The process ID follows. */
    public static final String FIRST_THREAD_VARIABLE = "JAVA_STARTED_ON_FIRST_THREAD_";

    /** A regular expression for the line with which HotSpot announces its crash. */
    public static final String CRASH_NOTICE =
            "# (A fatal error has been detected by|There is insufficient memory for) the Java Runtime Environment";

    /** A regular expression for the system properties that the JDK derives from the locale of its environment. */
    public static final String LOCALE_PROPERTIES =
            "user\\.(language|script|country|variant|region|extensions)(\\.(display|format))?"
                    + "|(file|native|sun\\.jnu|(sun\\.)?std(in|out|err))\\.encoding";

    /** The memory pool in which HotSpot keeps classes. */
    public static final String CLASS_MEMORY_POOL = "Metaspace";

    /** The package of the JDK's internal {@code Unsafe}. */
    public static final String UNSAFE_PACKAGE = "jdk.internal.misc";

    /** The fields in which the JDK's classes keep bookkeeping and caches, which change when the contents do not. */
    public static final Set<String> JDK_BOOKKEEPING_FIELDS = Set.of(
            "modCount",
            "threshold",
            "hash",
            "keySet",
            "entrySet",
            "values",
            "sizeCtl",
            "transferIndex",
            "toStringCache",
            "hashCode",
            "hashCodeValue");

    /** The fields in which the JDK's atomics, optionals and wrappers of collections hold what they stand for. */
    public static final Set<String> JDK_WRAPPED_FIELDS = Set.of("value", "c", "m");

    /** The type of the last segment in the unique ID of a class that the vintage engine runs. */
    public static final String RUNNER_SEGMENT = "runner";

    /** The field of a thread that holds the map of its thread-locals. */
    public static final String THREAD_LOCALS_FIELD = "threadLocals";

    /** The field of a thread that holds the map of its inheritable thread-locals. */
    public static final String INHERITABLE_THREAD_LOCALS_FIELD = "inheritableThreadLocals";

    /** The field of such a map that holds its entries. */
    public static final String THREAD_LOCAL_ENTRIES_FIELD = "table";

    /** The field of such an entry that holds the value. */
    public static final String THREAD_LOCAL_VALUE_FIELD = "value";

    /** The classes through which a server binds a port. */
    public static final Set<String> SOCKET_CLASSES = Set.of(
            "java.net.ServerSocket",
            "sun.nio.ch.ServerSocketChannelImpl",
            "sun.nio.ch.AsynchronousServerSocketChannelImpl",
            "sun.nio.ch.DatagramChannelImpl");

    private PrivateNames() {}

    /** A private static field of a library. */
    public record StaticField(String className, String name) {}

    /** A method as a stack shows it. */
    public record Frame(String className, String methodName) {

        public boolean matches(StackWalker.StackFrame frame) {
            return frame.getClassName().equals(className)
                    && frame.getMethodName().equals(methodName);
        }

        public boolean isOnStack() {
            return StackWalker.getInstance().walk(frames -> frames.anyMatch(this::matches));
        }

        public boolean matches(StackTraceElement frame) {
            return frame.getClassName().equals(className)
                    && frame.getMethodName().equals(methodName);
        }
    }
}
