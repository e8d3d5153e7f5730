package dev.belljar.hunt.cause.toy;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The example of a new cause. It switches a window of numbered options on, through a system property. */
public final class ToyCause implements Cause {

    public static final String PROPERTY = "toy.options";

    private static final String KIND = "option-dependent";
    private static final int RUNS = 4;

    record Window(int first, int last) implements Variation {

        static Window parse(String value) {
            String[] ends = value.split("-", 2);
            return new Window(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
        }

        @Override
        public String name() {
            return "options";
        }

        @Override
        public String kind() {
            return KIND;
        }

        @Override
        public List<String> options() {
            return List.of("-D" + PROPERTY + "=" + first + "-" + last);
        }

        @Override
        public List<Variation> smaller() {
            int middle = (first + last) / 2;
            return first == last ? List.of() : List.of(new Window(first, middle), new Window(middle + 1, last));
        }

        @Override
        public String fix(Optional<Variation> passing, boolean isJUnit4) {
            return "Support option " + first + ".";
        }

        @Override
        public String toString() {
            return name() + "=" + first + "-" + last;
        }
    }

    /** Takes the value of the property, which may be null. */
    public static boolean isOn(int option, String window) {
        return window != null && Window.parse(window).first <= option && option <= Window.parse(window).last;
    }

    @Override
    public String name() {
        return "toy";
    }

    @Override
    public String subject() {
        return "other options";
    }

    @Override
    public List<String> kinds() {
        return List.of(KIND);
    }

    @Override
    public Map<String, Function<String, Variation>> parsers() {
        return Map.of("options", Window::parse);
    }

    @Override
    public Search search(Lab lab) {
        Experiment plain = Experiment.plain(lab.tests());
        Experiment varied = plain.with(Variations.of(List.of(new Window(0, 7))));
        return () -> List.of(
                Step.once("no option", 1, () -> lab.provoke(List.of(plain))),
                Step.once("all options", RUNS, () -> lab.provoke(Collections.nCopies(RUNS, varied))));
    }
}
