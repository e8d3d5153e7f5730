package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.CompiledFixtures;
import dev.belljar.testkit.order.GeneratedSuite.Case;
import dev.belljar.testkit.order.GeneratedSuite.Event;
import dev.belljar.testkit.order.GeneratedSuite.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neither a child JVM nor a fork may change which tests are red. {@code -Dsuite.seed=7} generates other suites. */
@Tag("forks")
class SameRedTestsTest {

    private final Random random = new Random(Long.getLong("suite.seed", 1));

    @TempDir
    Path folder;

    @Test
    @Tag("junit-version")
    void theSameTestsAreRedInPlaceInChildJvmsAndInAMachineReplay() throws IOException, ClassNotFoundException {
        GeneratedSuite suite = new GeneratedSuite(random, true);
        for (Place place : shuffledPlaces()) {
            Stream.of(Event.values()).forEach(event -> suite.plant(place, event));
        }
        try (CompiledFixtures fixtures = new CompiledFixtures(folder, suite.source())) {
            Class<?>[] plain = fixtures.load(suite.plainClasses());

            Set<String> inPlace = RedTests.of(Map.of(), plain);

            assertThat(suite.cases())
                    .filteredOn(each -> each.event() != Event.ABORT)
                    .allSatisfy(each -> assertThat(inPlace).containsAnyElementsOf(each.names()));
            assertThat(RedTests.of(Map.of(), fixtures.load(suite.classesInChildren())))
                    .as("in child JVMs")
                    .containsExactlyInAnyOrderElementsOf(inPlace);
            assertThat(RedTests.of(Map.of("belljar.hunt.machine", "locale=de-DE"), plain))
                    .as("in a machine replay")
                    .containsExactlyInAnyOrderElementsOf(inPlace);
        }
    }

    /** A hunt's failures name each red case, so none of them would pass in a hunt of its own. */
    @Test
    void aHuntFailsForExactlyTheCasesThatFailAPlainRun(@TempDir Path reports)
            throws IOException, ClassNotFoundException {
        GeneratedSuite suite = new GeneratedSuite(random, false);
        List<Event> events = List.of(Event.values());
        shuffledPlaces()
                .forEach(place -> suite.plant(place, events.get(suite.cases().size() % events.size())));
        try (CompiledFixtures fixtures = new CompiledFixtures(folder, suite.source())) {
            Class<?>[] plain = fixtures.load(suite.plainClasses());
            Set<String> inPlace = RedTests.of(Map.of(), plain);

            String failures =
                    String.join("\n", HuntRun.execute(reports, Map.of(), plain).failures());

            assertThat(suite.cases().stream().filter(each -> isNamed(each, failures)))
                    .as(failures)
                    .isNotEmpty()
                    .containsExactlyElementsOf(suite.cases().stream()
                            .filter(each -> !Collections.disjoint(each.names(), inPlace))
                            .toList());
        }
    }

    private List<Place> shuffledPlaces() {
        List<Place> places = new ArrayList<>(List.of(Place.values()));
        Collections.shuffle(places, random);
        return places;
    }

    private static boolean isNamed(Case planted, String failures) {
        return Pattern.compile(planted.type() + "(?!\\d)").matcher(failures).find();
    }
}
