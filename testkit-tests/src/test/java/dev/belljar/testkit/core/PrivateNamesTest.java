package dev.belljar.testkit.core;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.http.HttpClient;
import java.nio.channels.AsynchronousChannelGroup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;
import org.mockito.Mockito;

/** Fails when JUnit, the JDK or a library no longer has a name that Belljar goes by. */
class PrivateNamesTest {

    @Test
    void junit4NamesTheThreadOfATimeout() throws Throwable {
        List<String> names = new ArrayList<>();
        Statement test = new Statement() {
            @Override
            public void evaluate() {
                names.add(Thread.currentThread().getName());
            }
        };

        org.junit.rules.Timeout.seconds(60).apply(test, Description.EMPTY).evaluate();

        assertThat(names).containsExactly(PrivateNames.JUNIT_4_TIMEOUT_THREAD);
    }

    @InEachMode
    void aTestRunsInsideJUnitsTask(Mode mode) {
        mode.run(InTask.class).assertPassed(1);
    }

    static class InTask {
        @Test
        void test() {
            assertThat(Thread.currentThread().getStackTrace()).anyMatch(PrivateNames.JUNIT_TASK::matches);
        }
    }

    /** Before JUnit 6.1 the setting has no effect. */
    @ParameterizedTest
    @ValueSource(strings = {"fork_join_pool", "worker_thread_pool"})
    void theWorkersOfEachExecutorAreRecognised(String executor) {
        Mode.PARALLEL
                .run(Map.of("junit.jupiter.execution.parallel.config.executor-service", executor), OnWorker.class)
                .assertPassed(1);
    }

    static class OnWorker {
        @Test
        void test() {
            Thread thread = Thread.currentThread();
            Object ofJUnit = thread instanceof ForkJoinWorkerThread worker
                    ? worker.getPool().getFactory()
                    : thread;

            assertThat(ofJUnit.getClass().getName())
                    .startsWith(PrivateNames.JUNIT_EXECUTORS)
                    .matches(PrivateNames.INFRASTRUCTURE_THREAD_CLASSES);
        }
    }

    @Test
    void aTimeoutsThreadHasItsName() {
        Mode.SEQUENTIAL.run(UnderTimeout.class).assertPassed(1);
    }

    static class UnderTimeout {
        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void test() {
            assertThat(Thread.currentThread().getName())
                    .startsWith(PrivateNames.TIMEOUT_THREAD)
                    .matches(PrivateNames.INFRASTRUCTURE_THREADS);
        }
    }

    @Test
    void classesAndDynamicContainersHaveTheirSegments() {
        List<String> ofJupiter = segmentsOfContainers("junit-jupiter", WithContainer.class);

        assertThat(ofJupiter.get(0)).isEqualTo(PrivateNames.ENGINE_SEGMENT);
        assertThat(ofJupiter.get(1)).isIn(PrivateNames.CLASS_SEGMENTS).contains(PrivateNames.IN_CLASS_SEGMENTS);
        assertThat(ofJupiter.get(3)).isEqualTo(PrivateNames.DYNAMIC_CONTAINER_SEGMENT);
        assertThat(segmentsOfContainers("junit-vintage", OfJUnit4.class).get(1)).isIn(PrivateNames.CLASS_SEGMENTS);
    }

    @Test
    void eachKindOfMethodHasItsSegment() {
        assertThat(EngineTestKit.engine("junit-jupiter")
                        .selectors(selectClass(WithEachKind.class))
                        .execute()
                        .allEvents()
                        .started()
                        .map(event -> event.getTestDescriptor().getUniqueId().getSegments())
                        .filter(segments -> segments.size() == 3)
                        .map(segments -> segments.get(2).getType()))
                .containsExactlyInAnyOrderElementsOf(PrivateNames.METHOD_SEGMENTS);
    }

    static class WithEachKind extends WithContainer {
        @Test
        void test() {}

        @RepeatedTest(1)
        void template() {}
    }

    @Test
    void theJdkKeepsItsLocaleAndCharsetsInTheUsualProperties() {
        assertThat(System.getProperties().stringPropertyNames())
                .filteredOn(key -> key.matches(PrivateNames.LOCALE_PROPERTIES))
                .contains("user.language", "file.encoding", "native.encoding", "sun.jnu.encoding");
    }

    @Test
    void theExtensionsThatLeaveTheInstanceAloneAreKnown() {
        assertThat(Stream.of(ParameterizedTest.class, EnabledOnOs.class, EnabledIf.class, DisabledIf.class))
                .map(annotation -> annotation
                        .getAnnotation(ExtendWith.class)
                        .value()[0]
                        .getName()
                        .matches(PrivateNames.EXTENSIONS_WITHOUT_INSTANCE))
                .containsExactly(true, true, false, false);
    }

    static class WithContainer {
        @TestFactory
        DynamicContainer factory() {
            return dynamicContainer("empty", Stream.empty());
        }
    }

    @Test
    void suitesAndNestedClassesHaveTheirSegments() {
        List<String> segments = segmentsOfContainers("junit-platform-suite", OfSuite.class);

        assertThat(segments.subList(1, 3)).containsExactly(PrivateNames.SUITE_SEGMENT, PrivateNames.ENGINE_SEGMENT);
        assertThat(segments.get(4)).contains(PrivateNames.IN_NESTED_CLASS_SEGMENTS, PrivateNames.IN_CLASS_SEGMENTS);
    }

    @Suite
    @IncludeEngines("junit-jupiter")
    @SelectClasses(WithNested.class)
    static class OfSuite {}

    static class WithNested {
        @Nested
        class Inner {
            @Test
            void test() {}
        }
    }

    public static class OfJUnit4 {
        @org.junit.Test
        public void test() {}
    }

    @Test
    void theAssumptionsOfJUnit4HaveTheirSuperclass() {
        assertThat(org.junit.AssumptionViolatedException.class.getSuperclass().getName())
                .isEqualTo(PrivateNames.JUNIT_4_ASSUMPTION);
    }

    @Test
    void pioneersRestorerHasItsExtension() {
        assertThat(extensionsOf(org.junitpioneer.jupiter.RestoreSystemProperties.class))
                .containsExactly(PrivateNames.PIONEER_RESTORER);
    }

    @Test
    void junitsRestorerHasItsExtension() {
        Optional<Class<?>> annotation = Classes.find("org.junit.jupiter.api.util.RestoreSystemProperties");
        assumeTrue(annotation.isPresent(), "The annotation came with JUnit 6.1.");

        assertThat(extensionsOf(annotation.orElseThrow())).containsExactly(PrivateNames.JUNIT_RESTORER);
    }

    @Test
    void mockitoGivesItsDispatcherToTheBootLoader() throws ClassNotFoundException {
        assertThat(Mockito.mock(Runnable.class)).isNotNull();

        assertThat(Class.forName(PrivateNames.MOCKITO_DISPATCHER, false, null).getClassLoader())
                .isNull();
    }

    @Test
    void aForkJoinTaskHasItsFrame() {
        ForkJoinTask<StackTraceElement[]> task =
                ForkJoinTask.adapt(() -> Thread.currentThread().getStackTrace());

        assertThat(task.invoke()).anyMatch(PrivateNames.FORK_JOIN_TASK::matches);
    }

    @Test
    void theJdkHasTheFieldsThatTheHuntReadsOrSkips() throws ClassNotFoundException {
        assertThat(Class.forName(PrivateNames.UNSAFE_PACKAGE + ".Unsafe").getModule())
                .isEqualTo(Object.class.getModule());
        assertThat(fieldsOf(Thread.class))
                .contains(PrivateNames.THREAD_LOCALS_FIELD, PrivateNames.INHERITABLE_THREAD_LOCALS_FIELD);
        assertThat(fieldsOf(Class.forName("java.lang.ThreadLocal$ThreadLocalMap")))
                .contains(PrivateNames.THREAD_LOCAL_ENTRIES_FIELD);
        assertThat(fieldsOf(Class.forName("java.lang.ThreadLocal$ThreadLocalMap$Entry")))
                .contains(PrivateNames.THREAD_LOCAL_VALUE_FIELD);
        assertThat(fieldsOf(
                        HashMap.class,
                        ConcurrentHashMap.class,
                        String.class,
                        StringBuffer.class,
                        Locale.class,
                        URL.class))
                .containsAll(PrivateNames.JDK_BOOKKEEPING_FIELDS);
    }

    @Test
    void theJdksWrappersHoldTheirContentsInTheUsualFields() {
        assertThat(Stream.of(
                        Optional.of(1),
                        new AtomicReference<>(),
                        Collections.unmodifiableCollection(new ArrayList<>()),
                        Collections.synchronizedMap(Map.of())))
                .allSatisfy(wrapper -> assertThat(wrapper.getClass().getDeclaredFields())
                        .extracting(Field::getName)
                        .containsAnyElementsOf(PrivateNames.JDK_WRAPPED_FIELDS));
    }

    @Test
    void theJvmKeepsClassesInTheirPool() {
        assertThat(ManagementFactory.getMemoryPoolMXBeans())
                .anyMatch(pool -> pool.getName().equals(PrivateNames.CLASS_MEMORY_POOL));
    }

    @Test
    void theNamesOfGeneratedClassesLoseWhatDiffersBetweenJvms() {
        Runnable lambda = () -> {};
        String mock = Mockito.mock(Runnable.class).getClass().getName();

        assertThat(mock).contains(PrivateNames.MOCKITO_CLASS);
        assertThat(Stream.of(lambda.getClass().getName(), mock)
                        .map(name -> name.replaceFirst(PrivateNames.GENERATED_CLASS_SUFFIX, "")))
                .allMatch(name -> name.endsWith("PrivateNamesTest") || name.endsWith("Runnable"));
    }

    @Test
    void theLaunchersLeaveTheirProperties() {
        assertThat(System.getProperties().stringPropertyNames())
                .contains(PrivateNames.COMMAND_LINE_CHARSET_PROPERTY)
                .anyMatch(key -> key.matches(PrivateNames.JAVA_LAUNCHER_PROPERTIES));
        assumeTrue(
                System.getProperty("sun.java.command").contains("surefirebooter"),
                "Surefire has not started this JVM.");
        assertThat(System.getProperty(PrivateNames.SUREFIRE_CLASS_PATH_PROPERTY))
                .contains(".jar");
    }

    @Test
    void aLambdasClassHasItsMark() {
        Runnable lambda = () -> {};

        assertThat(lambda.getClass().getName()).contains(PrivateNames.LAMBDA_CLASS);
    }

    @Test
    void theJdksOwnThreadsHaveTheirNames() throws Exception {
        CompletableFuture<String> delaying = new CompletableFuture<>();
        CompletableFuture.delayedExecutor(1, MILLISECONDS, Runnable::run)
                .execute(() -> delaying.complete(Thread.currentThread().getName()));

        assertThat(List.of(delaying.get(), workerOf(ForkJoinPool.commonPool())))
                .allMatch(name -> name.matches(PrivateNames.INFRASTRUCTURE_THREADS));
    }

    @Test
    void theThreadsOfAnHttpClientHaveTheirNames() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        HttpClient client = HttpClient.newHttpClient();
        try {
            assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread -> !before.contains(thread))
                    .anyMatch(thread -> thread.getName().matches(PrivateNames.INFRASTRUCTURE_THREADS));
        } finally {
            Reference.reachabilityFence(client);
        }
    }

    @Test
    void threadsAndWorkersWithoutANameGetTheUsualOnes() throws Exception {
        Timer timer = new Timer();
        ExecutorService pool = Executors.newSingleThreadExecutor();
        ExecutorService forkJoinPool = new ForkJoinPool(1);
        try {
            String ofTimer = workerOf(task -> timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            task.run();
                        }
                    },
                    0));

            assertThat(List.of(new Thread(() -> {}).getName(), ofTimer))
                    .allMatch(name -> name.matches(PrivateNames.UNNAMED_THREADS));
            assertThat(List.of(workerOf(pool), workerOf(forkJoinPool)))
                    .allMatch(name -> name.matches(PrivateNames.UNNAMED_WORKERS));
        } finally {
            timer.cancel();
            pool.shutdown();
            forkJoinPool.shutdown();
        }
    }

    @Test
    void theJdksChannelsCreateTheirThreadsInTheirPackage() throws Exception {
        List<String> creators = new CopyOnWriteArrayList<>();
        AsynchronousChannelGroup.withFixedThreadPool(1, task -> {
                    StackWalker.getInstance().forEach(frame -> creators.add(frame.getClassName()));
                    return new Thread(task);
                })
                .shutdownNow();

        assertThat(creators).anyMatch(name -> name.matches(PrivateNames.JDK_THREAD_CREATORS));
    }

    /** Returns the type of the last segment of each container, in the order of their starts. */
    static List<String> segmentsOfContainers(String engine, Class<?> fixture) {
        return EngineTestKit.engine(engine)
                .selectors(selectClass(fixture))
                .execute()
                .containerEvents()
                .started()
                .stream()
                .map(event ->
                        event.getTestDescriptor().getUniqueId().getLastSegment().getType())
                .toList();
    }

    private static Stream<String> fieldsOf(Class<?>... types) {
        return Stream.of(types)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .map(Field::getName);
    }

    private static Stream<String> extensionsOf(Class<?> annotation) {
        return Stream.of(annotation.getAnnotation(ExtendWith.class).value()).map(Class::getName);
    }

    /** It waits on a queue, because a thread that waits for a future may run the task itself. */
    private static String workerOf(Executor executor) throws InterruptedException {
        BlockingQueue<String> name = new ArrayBlockingQueue<>(1);
        executor.execute(() -> name.add(Thread.currentThread().getName()));
        return name.take();
    }
}
