package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One test is held while the others run. With {@code hold=1@shop.Log.backend:2}, the first test is, after its second change of that field. */
public record HoldVariation(PlannedHold hold) implements Variation {

    static final String NAME = "hold";
    static final String KIND = "cannot-overlap";

    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,5})@([\\w.]+):(\\d{1,6})");

    static HoldVariation parse(String value) {
        Matcher parts = FORM.matcher(value);
        if (!parts.matches()) {
            throw new IllegalArgumentException("cannot read " + Text.quote(value)
                    + " as a hold. Copy it from the replay of a finding, as in \"1@shop.Log.backend:1\".");
        }
        return new HoldVariation(new PlannedHold(
                Integer.parseInt(parts.group(1)), parts.group(2), Integer.parseInt(parts.group(3)), false));
    }

    static Optional<Meanwhile.Held> heldIn(ForkRun run) {
        return run.results().stream()
                .flatMap(result -> result.trace().meanwhile().held().stream())
                .findFirst();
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
        return List.of(hold.toInstruction());
    }

    @Override
    public Optional<Variation> control() {
        return Optional.of(new HoldVariation(new PlannedHold(hold.position(), hold.state(), hold.change(), true)));
    }

    @Override
    public boolean failsInManyWays() {
        return true;
    }

    @Override
    public Optional<String> whyIdleIn(List<ForkRun> runs) {
        return runs.stream()
                        .anyMatch(run ->
                                heldIn(run).isPresent() || !run.failedTests().isEmpty())
                ? Optional.empty()
                : Optional.of("No test was held, because test " + hold.position() + " did not change " + hold.state()
                        + ". If it still shares state with others, check it with belljar.hunt=overlap.");
    }

    @Override
    public String fix(Optional<Variation> passing, boolean isJUnit4) {
        StateKind kind = Stream.of(StateKind.values())
                .filter(each -> hold.state().startsWith(PlannedHold.plain(each.named(""))))
                .findFirst()
                .orElseThrow();
        String otherWay = switch (kind) {
            case PROPERTY -> "set the property with @WithProperty, which needs no lock";
            case LOCALE, TIME_ZONE -> "pass the value to the code in place of changing the default";
            case FILE -> "give each test a folder of its own, with a Workspace or @TempDir";
            case PORT -> "bind to port 0, and ask the server which port it has got";
            case TABLE -> "give each test rows or a database of its own";
            default -> "keep the state in an object that each test makes for itself";
        };
        return "Add the annotations. To keep these tests running in parallel instead, " + otherWay + ".";
    }

    @Override
    public String toString() {
        return NAME + "=" + hold.position() + "@" + hold.state() + ":" + hold.change()
                + (hold.isControl() ? ", one after the other" : "");
    }
}
