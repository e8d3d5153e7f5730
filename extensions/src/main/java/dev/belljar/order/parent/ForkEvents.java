package dev.belljar.order.parent;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.SelectedTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The events of one fork, read as they arrive and sorted into its experiments. */
final class ForkEvents {

    private final List<Experiment> experiments;
    private final Predicate<SelectedTest> isDisabled;
    private final List<EventReader> begun = new ArrayList<>();
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    /** The same names come again and again. */
    private final Map<String, String> texts = new HashMap<>();

    private boolean complete;

    ForkEvents(List<Experiment> experiments, Predicate<SelectedTest> isDisabled) {
        this.isDisabled = isDisabled;
        this.experiments = experiments;
    }

    /** Returns whether there was anything new. A line counts once it is whole, since a fork may die in the middle of one. */
    boolean readFrom(InputStream in) throws IOException {
        byte[] bytes = in.readAllBytes();
        int start = 0;
        for (int end = 0; end < bytes.length; end++) {
            if (bytes[end] == '\n') {
                line.write(bytes, start, end - start);
                read(line.toString(UTF_8).split("\t", -1));
                line.reset();
                start = end + 1;
            }
        }
        line.write(bytes, start, bytes.length - start);
        return bytes.length > 0;
    }

    /** Returns a reader for each experiment that has begun. */
    List<EventReader> begun() {
        return begun;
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

    private void read(String[] fields) {
        for (int i = 1; i < fields.length; i++) {
            String text = fields[i].replace('\uFFFE', '\t').replace('\uFFFF', '\n');
            fields[i] = Objects.requireNonNullElse(texts.putIfAbsent(text, text), text);
        }
        switch (fields[0]) {
            case "run" -> begun.add(new EventReader(experiments.get(begun.size()), isDisabled));
            case "complete" -> complete = true;
            default -> begun.get(begun.size() - 1).read(fields);
        }
    }
}
