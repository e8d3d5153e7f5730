package dev.belljar.hunt.fork;

import static dev.belljar.hunt.model.tests.Discovery.ordersOf;

import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.TestOrders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Runs a fixture in real forks, which get the property {@code shared}: a folder outside their own. */
final class RealForks {

    final Path shared;
    final Path reports;

    private final Path temp;

    RealForks(Path temp) throws IOException {
        this.temp = temp;
        this.shared = Files.createDirectory(temp.resolve("shared"));
        this.reports = temp.resolve("reports");
    }

    ForkRun run(Probe probe, Class<?> fixture) throws IOException {
        return run(fixture, (forks, all) -> forks.runInNewJvms(List.of(all.with(probe))))
                .get(0);
    }

    /** Gives the work a runner, and the experiment with all tests. */
    List<ForkRun> run(Class<?> fixture, BiFunction<ForkRunner, Experiment, List<ForkRun>> work) throws IOException {
        TestOrders orders = ordersOf(fixture);
        Path folder = Files.createDirectory(temp.resolve("hunt"));
        try (ForkRunner forks = new ForkRunner(
                new ForkCommand(
                        orders, Map.of("belljar.record", "never"), List.of("-Dshared=" + shared), folder, reports),
                orders,
                SimulatedSuite.settings(Map.of()),
                folder,
                System::nanoTime)) {
            return work.apply(forks, Experiment.plain(orders.normal()));
        }
    }

    /** Returns the source of a line in a test class. */
    static String codeAt(Class<?> test, Optional<Trace.SourceLine> line) throws IOException {
        Path source = Path.of("src/test/java", test.getName().replace('.', '/') + ".java");
        return Files.readAllLines(source)
                .get(Integer.parseInt(line.orElseThrow().frame().replaceAll(".*:|\\)", "")) - 1)
                .strip();
    }
}
