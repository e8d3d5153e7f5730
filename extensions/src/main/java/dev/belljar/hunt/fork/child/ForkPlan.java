package dev.belljar.hunt.fork.child;

import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.fork.sequence.JUnit4Cases;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.threads.PlannedPause;
import dev.belljar.internal.fork.TextLists;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.engine.UniqueId;

/**
 * What one fork is to do, as a file.
 *
 * @param reloads whether each run gets the project's classes afresh. Otherwise there is one run
 * @param keepsFailures whether the events have each failure as it was thrown, and not just the start of its message
 * @param skippedHashes how many identity hash codes to use up first
 * @param cases all cases of those parameterized JUnit 4 methods that may have other names in the fork
 * @param aside where files go that the tests have created
 */
public record ForkPlan(
        boolean reloads,
        boolean keepsFailures,
        int skippedHashes,
        List<Run> runs,
        List<List<UniqueId>> cases,
        Map<String, String> settings,
        Map<String, String> properties,
        ProjectCode project,
        Path aside) {

    /**
     * One experiment.
     *
     * @param batches the tests, in groups that are one execution of a class each
     * @param instructions those of its variations
     */
    public record Run(List<List<UniqueId>> batches, Probe probe, List<String> instructions) {

        Optional<PlannedHold> hold() {
            return instructions.stream()
                    .flatMap(each -> PlannedHold.fromInstruction(each).stream())
                    .findFirst();
        }

        List<PlannedPause> pauses() {
            return instructions.stream()
                    .flatMap(each -> PlannedPause.fromInstruction(each).stream())
                    .toList();
        }

        /** Returns what has to be watched of shared state, be it only to find the moment of a hold. */
        Probe probeOfState() {
            return hold().isPresent() ? Probe.EACH_USE : probe;
        }

        boolean watchesThreads() {
            return probe.equals(Probe.THREADS) || !pauses().isEmpty();
        }

        /** Events name tests by their positions, which stay. Of several tests that become one, the first gets its result. */
        Run renaming(Map<UniqueId, UniqueId> renamed) {
            List<List<UniqueId>> own = new ArrayList<>();
            for (List<UniqueId> batch : batches) {
                Set<UniqueId> taken = new HashSet<>();
                own.add(batch.stream()
                        .map(id -> taken.add(renamed.getOrDefault(id, id)) ? renamed.getOrDefault(id, id) : id)
                        .toList());
            }
            return new Run(own, probe, instructions);
        }
    }

    /** Returns the plan with the IDs that its tests have in this JVM. */
    ForkPlan inThisJvm() {
        if (cases.isEmpty()) {
            return this;
        }
        Map<UniqueId, UniqueId> renamed = JUnit4Cases.renamed(cases, settings);
        return new ForkPlan(
                reloads,
                keepsFailures,
                skippedHashes,
                runs.stream().map(run -> run.renaming(renamed)).toList(),
                List.of(),
                settings,
                properties,
                project,
                aside);
    }

    public void write(Path file) throws IOException {
        List<List<?>> lists = new ArrayList<>(List.of(
                List.of(reloads, keepsFailures, skippedHashes, project.withLibraries(), aside),
                project.paths(),
                inTurn(settings.entrySet(), Map.Entry::getKey, Map.Entry::getValue),
                inTurn(properties.entrySet(), Map.Entry::getKey, Map.Entry::getValue),
                joined(cases)));
        for (Run run : runs) {
            Probe probe = run.probe();
            lists.add(joined(run.batches()));
            lists.add(List.of(
                    probe.scope(),
                    probe.markAfter(),
                    probe.undoAfter(),
                    probe.reader().orElse("")));
            lists.add(inTurn(probe.undone(), Leaf::field, Leaf::path));
            lists.add(inTurn(probe.focus().stream().toList(), Leaf::field, Leaf::path));
            lists.add(run.instructions());
        }
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (List<?> list : lists) {
                TextLists.write(out, list);
            }
        }
    }

    static ForkPlan read(Path file) throws IOException {
        Iterator<List<String>> lists = TextLists.readWhole(new ByteArrayInputStream(Files.readAllBytes(file)))
                .iterator();
        List<String> head = lists.next();
        ProjectCode project = new ProjectCode(lists.next(), Boolean.parseBoolean(head.get(3)));
        Map<String, String> settings = mapOf(lists.next());
        Map<String, String> properties = mapOf(lists.next());
        List<List<UniqueId>> cases = groupsOf(lists.next());
        List<Run> runs = new ArrayList<>();
        while (lists.hasNext()) {
            List<List<UniqueId>> batches = groupsOf(lists.next());
            List<String> probe = lists.next();
            runs.add(new Run(
                    batches,
                    new Probe(
                            Probe.Scope.valueOf(probe.get(0)),
                            pairsOf(lists.next(), Leaf::new).toList(),
                            Integer.parseInt(probe.get(1)),
                            Integer.parseInt(probe.get(2)),
                            pairsOf(lists.next(), Leaf::new).findFirst(),
                            Optional.of(probe.get(3)).filter(reader -> !reader.isEmpty())),
                    lists.next()));
        }
        return new ForkPlan(
                Boolean.parseBoolean(head.get(0)),
                Boolean.parseBoolean(head.get(1)),
                Integer.parseInt(head.get(2)),
                runs,
                cases,
                settings,
                properties,
                project,
                Path.of(head.get(4)));
    }

    private static <T> List<String> inTurn(Collection<T> pairs, Function<T, String> first, Function<T, String> second) {
        return pairs.stream()
                .flatMap(pair -> Stream.of(first.apply(pair), second.apply(pair)))
                .toList();
    }

    private static <T> Stream<T> pairsOf(List<String> texts, BiFunction<String, String, T> pair) {
        return IntStream.range(0, texts.size() / 2).mapToObj(i -> pair.apply(texts.get(2 * i), texts.get(2 * i + 1)));
    }

    private static Map<String, String> mapOf(List<String> texts) {
        return pairsOf(texts, Map::entry).collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** An empty text begins each group. */
    private static List<String> joined(List<List<UniqueId>> groups) {
        return groups.stream()
                .flatMap(group -> Stream.concat(Stream.of(""), group.stream().map(UniqueId::toString)))
                .toList();
    }

    private static List<List<UniqueId>> groupsOf(List<String> texts) {
        List<List<UniqueId>> groups = new ArrayList<>();
        for (String text : texts) {
            if (text.isEmpty()) {
                groups.add(new ArrayList<>());
            } else {
                groups.get(groups.size() - 1).add(UniqueId.parse(text));
            }
        }
        return groups;
    }
}
