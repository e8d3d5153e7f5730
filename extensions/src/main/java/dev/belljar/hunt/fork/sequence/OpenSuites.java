package dev.belljar.hunt.fork.sequence;

import dev.belljar.hunt.model.tests.SuiteClass;
import dev.belljar.hunt.settings.FixedSettings;
import dev.belljar.internal.text.Names;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ReflectionSupport;

/** The suites whose {@code @BeforeSuite} methods have run, and whose {@code @AfterSuite} methods have not. */
final class OpenSuites {

    private final List<SuiteClass> open = new ArrayList<>();
    private Optional<Throwable> failedSetUp = Optional.empty();

    /** Returns the settings inside the suites. The hunt's place for workspaces stays. */
    static Map<String, String> settingsWithin(List<String> suites, Map<String, String> outer) {
        Map<String, String> settings = outer;
        for (String suite : suites) {
            settings = FixedSettings.imposedOn(SuiteClass.load(suite).settingsWithin(settings));
            settings.compute(FixedSettings.WORKSPACE_ROOT, (key, ofSuite) -> outer.get(key));
        }
        return settings;
    }

    /** Whether a suite is open that is not among these, the outermost first. */
    boolean hasOtherThan(List<String> suites) {
        List<String> names = open.stream().map(suite -> suite.type().getName()).toList();
        return names.size() > suites.size() || !suites.subList(0, names.size()).equals(names);
    }

    /** Opens those of the suites that are not open yet, and returns why their tests cannot run. */
    Optional<Throwable> open(List<String> suites) {
        while (open.size() < suites.size() && failedSetUp.isEmpty()) {
            SuiteClass suite = SuiteClass.load(suites.get(open.size()));
            open.add(suite);
            for (Method setUp : suite.setUps()) {
                failedSetUp = failedSetUp.or(() -> invoke("@BeforeSuite", setUp));
            }
        }
        return failedSetUp;
    }

    /** Closes the innermost suite, and returns its failure. */
    Optional<Throwable> closeInnermost() {
        failedSetUp = Optional.empty();
        List<Throwable> failures = new ArrayList<>();
        open.remove(open.size() - 1)
                .tearDowns()
                .forEach(each -> invoke("@AfterSuite", each).ifPresent(failures::add));
        return failures.stream().findFirst();
    }

    private static Optional<Throwable> invoke(String annotation, Method method) {
        try {
            ReflectionSupport.invokeMethod(method, null);
            return Optional.empty();
        } catch (Throwable thrown) {
            return Optional.of(new JUnitException(annotation + " " + Names.of(method) + " threw " + thrown, thrown));
        }
    }
}
