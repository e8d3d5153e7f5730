package dev.belljar.internal.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class DelegatingPropertiesTest {

    private static final Set<String> NOT_DATA = Set.of("getClass", "notify", "notifyAll", "wait");
    private static final String XML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <!DOCTYPE properties SYSTEM "http://java.sun.com/dtd/properties.dtd">
            <properties><entry key="x">1</entry></properties>""";

    @TestFactory
    DynamicNode isAMap() {
        return node(MapTestSuiteBuilder.using(new TestStringMapGenerator() {
                    @Override
                    @SuppressWarnings("unchecked")
                    protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                        Properties router = routingTo(new Properties());
                        Arrays.stream(entries).forEach(entry -> router.put(entry.getKey(), entry.getValue()));
                        return (Map<String, String>) (Map<?, ?>) router;
                    }
                })
                .named("RoutingProperties")
                .withFeatures(
                        MapFeature.GENERAL_PURPOSE,
                        CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                        CollectionFeature.SERIALIZABLE,
                        CollectionSize.ANY)
                .createTestSuite());
    }

    /** Found by reflection, so that a method of a later JDK cannot be missed. */
    @TestFactory
    Stream<DynamicTest> everyPublicMethodActsAsOnAPlainProperties() {
        return Arrays.stream(Properties.class.getMethods())
                .filter(method -> !NOT_DATA.contains(method.getName()))
                .map(method -> dynamicTest(method.toString(), () -> {
                    for (int seed = 0; seed < 40; seed++) {
                        Properties plain = sample(seed);
                        Properties target = sample(seed);

                        assertThat(call(method, routingTo(target), seed)).isEqualTo(call(method, plain, seed));
                        assertThat(target).isEqualTo(plain);
                    }
                }));
    }

    @Test
    void copiesArePlainAndDetached() throws Exception {
        Properties router = routingTo(sample(1));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(router);
        List<Object> copies = List.of(
                router.clone(), new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());

        router.clear();

        assertThat(copies)
                .allSatisfy(copy ->
                        assertThat(copy).isExactlyInstanceOf(Properties.class).isEqualTo(sample(1)));
    }

    private static DynamicNode node(junit.framework.Test test) {
        return test instanceof TestSuite suite
                ? DynamicContainer.dynamicContainer(
                        suite.getName(),
                        Collections.list(suite.tests()).stream().map(DelegatingPropertiesTest::node))
                : dynamicTest(test.toString(), ((TestCase) test)::runBare);
    }

    @SuppressWarnings("serial")
    private static Properties routingTo(Properties target) {
        return new DelegatingProperties() {
            @Override
            protected Properties target() {
                return target;
            }
        };
    }

    private static Properties sample(int seed) {
        Properties defaults = new Properties();
        defaults.put("d", "inherited");
        Properties properties = new Properties(defaults);
        if (seed % 8 != 0) {
            properties.putAll(Map.of("a", "a", "b", "ü=1"));
        }
        if (seed % 8 == 7) {
            properties.put("c", 3);
        }
        return properties;
    }

    /** Returns all that the call shows: its result or exception, and what it passed on or wrote. */
    private static String call(Method method, Properties properties, int seed) throws Exception {
        Random random = new Random(seed * 7919L);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintWriter writer = new PrintWriter(output, true, UTF_8);
        Object[] arguments = Arrays.stream(method.getParameterTypes())
                .map(type -> switch (type.getSimpleName()) {
                    case "String", "Object" ->
                        method.getName().equals("equals")
                                ? sample(1)
                                : Arrays.asList("a", "a", "b", "c", "d", "UTF-16", null)
                                        .get(random.nextInt(7));
                    case "Map" -> Map.of("a", "new", "z", "1");
                    case "Function" -> (Function<Object, Object>) key -> key + "!";
                    case "BiFunction" -> (BiFunction<Object, Object, Object>) (key, value) -> key + "+" + value;
                    case "BiConsumer" -> (BiConsumer<Object, Object>) (key, value) -> writer.println(key + "=" + value);
                    case "Reader" -> new StringReader("x=1");
                    case "InputStream" ->
                        new ByteArrayInputStream((method.getName().endsWith("XML") ? XML : "x=1").getBytes(UTF_8));
                    case "OutputStream", "PrintStream" -> new PrintStream(output, true, UTF_8);
                    case "Writer", "PrintWriter" -> writer;
                    case "Charset" -> StandardCharsets.ISO_8859_1;
                    default -> throw new AssertionError("no sample of " + type);
                })
                .toArray();
        Object result;
        try {
            result = method.invoke(properties, arguments);
        } catch (InvocationTargetException e) {
            result = e.getCause().getClass();
        }
        writer.flush();
        return (result instanceof Enumeration<?> values ? Collections.list(values) : result)
                + output.toString(StandardCharsets.ISO_8859_1).replaceAll("#.*\\d\\d:\\d\\d:\\d\\d.*", "#date");
    }
}
