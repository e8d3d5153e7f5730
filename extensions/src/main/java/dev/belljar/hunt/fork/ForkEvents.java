package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.internal.fork.TextLists;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The events of one fork, read as they arrive and sorted into its experiments. */
final class ForkEvents {

    private final List<Experiment> experiments;
    private final Predicate<SelectedTest> isDisabled;
    private final List<EventReader> begun = new ArrayList<>();
    private final ByteArrayOutputStream unread = new ByteArrayOutputStream();

    /** The same names come again and again. */
    private final Map<String, String> texts = new HashMap<>();

    private boolean complete;

    ForkEvents(List<Experiment> experiments, Predicate<SelectedTest> isDisabled) {
        this.isDisabled = isDisabled;
        this.experiments = experiments;
    }

    /** Returns whether there was anything new. An event counts once it is whole, since a fork may die in the middle of one. */
    boolean readFrom(InputStream in) throws IOException {
        byte[] bytes = in.readAllBytes();
        if (bytes.length > 0) {
            unread.write(bytes);
            ByteArrayInputStream events = new ByteArrayInputStream(unread.toByteArray());
            TextLists.readWhole(events).forEach(this::read);
            unread.reset();
            events.transferTo(unread);
        }
        return bytes.length > 0;
    }

    /** Returns a reader for each experiment that has begun. */
    List<EventReader> begun() {
        return begun;
    }

    /** Returns each experiment's share of the time that the fork has spent outside them. */
    Duration shareOfRest(Duration ofFork) {
        return begun.stream()
                .map(EventReader::ownTime)
                .reduce(ofFork, Duration::minus)
                .dividedBy(begun.size());
    }

    boolean hasRunTests() {
        return !begun.isEmpty() && begun.get(0).hasBegun();
    }

    Optional<SelectedTest> running() {
        return begun.isEmpty() ? Optional.empty() : begun.get(begun.size() - 1).running();
    }

    /** Whether nothing is left but for the JVM to end. */
    boolean isComplete() {
        return complete
                || (begun.size() == experiments.size()
                        && begun.get(begun.size() - 1).isComplete());
    }

    /** Whether the fork itself has said that it is done, and has left no experiment to the next. */
    boolean hasRunAll() {
        return complete && begun.size() == experiments.size();
    }

    private void read(List<String> event) {
        String[] fields = event.stream()
                .map(text -> texts.computeIfAbsent(text, same -> same))
                .toArray(String[]::new);
        switch (fields[0]) {
            case "run" -> begun.add(new EventReader(experiments.get(begun.size()), isDisabled));
            case "complete" -> complete = true;
            default -> begun.get(begun.size() - 1).read(fields);
        }
    }
}
