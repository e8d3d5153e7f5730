package dev.belljar.hunt.fork.child.state;

import java.util.HashMap;
import java.util.Map;

/**
 * Tells the classes of lambdas apart in a way that holds across JVMs. Their names do not, so each goes by the test in which it was
 * first seen.
 */
final class LambdaTags {

    private final Map<Class<?>, Long> tags = new HashMap<>();
    private final Map<Class<?>, Integer> countsByHost = new HashMap<>();
    private String test = "";

    void enter(String testName) {
        test = testName;
        countsByHost.clear();
    }

    long tagOf(Class<?> lambda) {
        return tags.computeIfAbsent(
                lambda,
                key -> ((long) test.hashCode() << Integer.SIZE)
                        + countsByHost.merge(lambda.getNestHost(), 1, Integer::sum));
    }
}
