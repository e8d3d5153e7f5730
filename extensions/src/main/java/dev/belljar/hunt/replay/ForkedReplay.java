package dev.belljar.hunt.replay;

import dev.belljar.hunt.fork.ForkRunner;
import dev.belljar.hunt.fork.Transcript;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.HashCodes;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.report.DynamicNodes;
import dev.belljar.hunt.report.ReportedTest;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.platform.commons.JUnitException;

/** Runs the selected tests in a fork with some variations, and reports them to the build under their own names. */
public final class ForkedReplay {

    private ForkedReplay() {}

    public static void run(Experiment experiment, ForkRunner forks, DynamicNodes nodes) {
        Variations variations = experiment.variations();
        List<String> options = variations.options().stream().map(Text::escape).toList();
        nodes.console()
                .print("Belljar runs the tests in a fork with " + variations
                        + (options.isEmpty() ? "." : " (" + String.join(" ", options) + ")."));
        List<Transcript> transcripts = new ArrayList<>();
        for (HashCodes hashes : variations.standForHashCodes() ? HashCodes.SAMPLES : List.of(HashCodes.USUAL)) {
            transcripts.clear();
            List<ForkRun> runs = ExperimentRunner.toEnd(List.of(experiment.with(hashes)), rest -> {
                Transcript transcript = forks.transcribe(rest.get(0));
                transcripts.add(transcript);
                return List.of(transcript.run());
            });
            if (runs.stream().flatMap(run -> run.results().stream()).anyMatch(TestResult::failed)) {
                break;
            }
        }
        List<ForkRun> reported = transcripts.stream().map(Transcript::run).toList();
        variations.all().forEach(variation -> variation.whyIdleIn(reported).ifPresent(nodes.console()::warn));
        new ForkedResults(nodes, transcripts, Set.copyOf(forks.notRun())).report(experiment.order());
        forks.engineFailures()
                .forEach(failure ->
                        nodes.report(new ReportedTest("the replay's test engine failed", new JUnitException(failure))));
    }
}
