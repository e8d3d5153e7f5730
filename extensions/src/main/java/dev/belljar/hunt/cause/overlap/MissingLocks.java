package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.internal.platform.Classes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Resources;

/**
 * The methods and classes that have yet to take a lock on one piece of state.
 *
 * @param key the state's name, or JUnit's key for such state if a test has that already
 */
record MissingLocks(String key, List<String> writing, List<String> reading) {

    /** Where more methods of a class need a lock, the class gets it. */
    private static final int MOST_METHODS = 2;

    static MissingLocks of(SharedState state, ParallelRules rules) {
        String key = keyOf(state, rules);
        MissingLocks locks = new MissingLocks(key, new ArrayList<>(), new ArrayList<>());
        state.users.stream()
                .filter(test -> !rules.hasLock(test, key, state.writers.contains(test), state.ofClasses.contains(test)))
                .collect(Collectors.groupingBy(SelectedTest::outermostClass, LinkedHashMap::new, Collectors.toList()))
                .forEach((type, users) -> locks.add(type, users, state));
        return locks;
    }

    private static String keyOf(SharedState state, ParallelRules rules) {
        String own = ShortNames.ofField(state.name);
        String usual = switch (StateKind.of(state.name)) {
            case PROPERTY -> Resources.SYSTEM_PROPERTIES;
            case LOCALE -> Resources.LOCALE;
            case TIME_ZONE -> Resources.TIME_ZONE;
            default -> own;
        };
        return state.users.stream().anyMatch(test -> rules.hasLock(test, usual, false, false)) ? usual : own;
    }

    private void add(String type, List<SelectedTest> users, SharedState state) {
        if (users.size() > MOST_METHODS
                || users.stream().anyMatch(test -> state.ofClasses.contains(test) || isInherited(test))) {
            (users.stream().anyMatch(state.writers::contains) ? writing : reading).add(type);
        } else {
            users.forEach(test -> (state.writers.contains(test) ? writing : reading).add(test.name()));
        }
    }

    private static boolean isInherited(SelectedTest test) {
        return Classes.find(test.className())
                .filter(type -> Stream.of(type.getDeclaredMethods())
                        .noneMatch(method -> method.getName().equals(test.method())))
                .isPresent();
    }
}
