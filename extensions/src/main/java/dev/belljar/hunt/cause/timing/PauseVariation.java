package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.threads.PlannedPause;
import dev.belljar.hunt.model.threads.Point;
import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One pause of one thread, such as {@code pause=1s@start:Mailer.send:1}. */
public record PauseVariation(PlannedPause pause) implements Variation {

    static final String NAME = "pause";
    static final String KIND = "timing-dependent";

    private static final Pattern FORM = Pattern.compile("(\\d{1,7})(m?s)@(.*)");

    static PauseVariation of(Point point, long millis) {
        return new PauseVariation(PlannedPause.of(point, millis));
    }

    static PauseVariation parse(String value) {
        Matcher parts = FORM.matcher(value);
        return Optional.of(parts)
                .filter(Matcher::matches)
                .flatMap(whole -> Point.parse(whole.group(3)))
                .map(point -> of(
                        point, Long.parseLong(parts.group(1)) * (parts.group(2).equals("s") ? 1000 : 1)))
                .orElseThrow(() -> new IllegalArgumentException("cannot read " + Text.quote(value)
                        + " as a pause. Copy it from the replay of a finding, as in \"500ms@start:Mailer.send:1\"."));
    }

    static Optional<PauseVariation> in(Variations variations) {
        return variations.named(NAME).map(PauseVariation.class::cast);
    }

    /** Returns, say, {@code 20 ms} or {@code 1 s}. */
    static String length(long millis) {
        return millis > 0 && millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
    }

    PauseVariation lasting(long millis) {
        return new PauseVariation(new PlannedPause(pause.point(), millis, pause.onlyIn(), pause.mayEndEarly()));
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<String> options() {
        return List.of();
    }

    @Override
    public List<String> instructions() {
        return List.of(pause.toInstruction());
    }

    @Override
    public Optional<Variation> control() {
        return Optional.of(lasting(0));
    }

    @Override
    public PauseVariation onlyIn(SelectedTest test) {
        return new PauseVariation(
                new PlannedPause(pause.point(), pause.millis(), Optional.of(test.id()), pause.mayEndEarly()));
    }

    @Override
    public Optional<String> whyIdleIn(List<ForkRun> runs) {
        return runs.stream()
                        .flatMap(run -> run.results().stream())
                        .anyMatch(result -> result.failed()
                                || result.trace().threads().paused().isPresent())
                ? Optional.empty()
                : Optional.of("No thread came to " + pause.point() + ", so none was paused. If the test still uses"
                        + " threads or real time, check it with belljar.hunt=timing.");
    }

    @Override
    public String fix(Optional<Variation> passing, boolean isJUnit4) {
        String clock = isJUnit4 ? "a clock that the test moves" : "the TestClock";
        String forDelays = " If the test is about delays, run the tasks on " + clock + ".";
        return switch (pause.point().kind()) {
            case TIMER ->
                "Do not let the result depend on how much real time passes. Have the code read a java.time.Clock, and give it "
                        + clock + ".";
            case HAND_OVER ->
                "Do not count on the other thread being slower: hold it with a latch until the test is ready."
                        + forDelays;
            case ENTRY ->
                "Raise the timeout to many seconds, or wait for the thing itself in place of sleeping." + forDelays;
            case START, SIGNAL, WAKE, END ->
                "Wait for the thing itself: join the thread, get the future or poll, with a timeout of many seconds."
                        + forDelays;
        };
    }

    @Override
    public String toString() {
        return NAME + "=" + length(pause.millis()).replace(" ", "") + "@" + pause.point();
    }
}
