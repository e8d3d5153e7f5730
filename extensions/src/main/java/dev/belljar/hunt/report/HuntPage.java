package dev.belljar.hunt.report;

import static dev.belljar.hunt.report.Html.element;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes {@code hunt.html}, which has no script and loads nothing. */
final class HuntPage {

    /** Longer lists are folded. */
    private static final int MOST_UNFOLDED = 8;

    private HuntPage() {}

    /** The sections are markup from this class. */
    static String page(String headline, List<String> remarks, List<String> sections) throws IOException {
        try (InputStream style = Objects.requireNonNull(HuntPage.class.getResourceAsStream("hunt.css"))) {
            return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                    + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
                    + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
                    + element("title", "Belljar hunt: " + headline)
                    + "\n<style>\n" + new String(style.readAllBytes(), UTF_8) + "</style></head>\n<body>"
                    + element("h1", "Belljar hunt: " + headline)
                    + String.join("\n", remarks) + "\n"
                    + String.join("\n", sections)
                    + "\n</body></html>\n";
        }
    }

    static Html remark(String text) {
        return element("p class=\"remark\"", text);
    }

    static Html section(FindingReport report) {
        Finding finding = report.finding();
        boolean hasCulprits = !finding.culprits().isEmpty();
        String culprits = report.culpritsLabel()
                + (finding.culprits().size() == 1 ? "" : finding.together() ? ", together" : ", each on its own");
        boolean hasState = finding.evidence().basis() != Evidence.Basis.NOT_SOUGHT;
        return element(
                "section",
                element(
                        "h2",
                        element("span class=\"kind " + finding.kind() + "\"", finding.label()),
                        Html.text(" " + report.title())),
                element(
                        "div class=\"cause\"",
                        hasCulprits
                                ? column(
                                        finding.culprits().size() + " " + culprits,
                                        tests(finding.culprits(), report.names()))
                                : Html.NOTHING,
                        hasState ? column("through", state(report)) : Html.NOTHING,
                        report.details().isEmpty()
                                ? Html.NOTHING
                                : element(
                                        "div",
                                        report.details().stream()
                                                .flatMap(row -> Stream.of(
                                                        element("h3", row.label()), element("p", row.text())))),
                        report.openSuspects().isEmpty()
                                ? Html.NOTHING
                                : column("suspects", tests(report.openSuspects(), report.names())),
                        report.variations()
                                .map(text -> column("varied", element("p", text)))
                                .orElse(Html.NOTHING),
                        column(
                                finding.victims().size() + (finding.victims().size() == 1 ? " victim" : " victims"),
                                tests(finding.victims(), report.names()))),
                element(
                        "dl",
                        element("dt", "Failure"),
                        element("dd", element("code", report.failure())),
                        finding.support()
                                .counts()
                                .map(counts -> element("dt", "Runs"))
                                .orElse(Html.NOTHING),
                        finding.support()
                                .counts()
                                .map(counts -> element("dd", counts.toString()))
                                .orElse(Html.NOTHING),
                        element("dt", "Likely fix"),
                        element("dd", report.fix()),
                        element("dt", "Replay"),
                        element("dd", element("pre class=\"command\"", report.replay()))));
    }

    static Html section(ReportedTest failure) {
        Throwable thrown = Objects.requireNonNull(failure.failure());
        return element(
                "section",
                element("h2", failure.title()),
                element(
                        "pre",
                        thrown instanceof AssertionError ? String.valueOf(thrown.getMessage()) : thrown.toString()));
    }

    private static Html column(String heading, Html content) {
        return element("div", element("h3", heading), content);
    }

    private static Html state(FindingReport report) {
        Evidence evidence = report.finding().evidence();
        return element(
                "div",
                Stream.of(
                                report.changes().stream().map(HuntPage::change),
                                report.stateWithoutValues().stream().map(text -> element("p", text)),
                                evidence.writtenAt().stream().map(line -> line("Written at ", line)),
                                evidence.readAt().stream().map(line -> line("Read at ", line)))
                        .flatMap(Function.identity()));
    }

    private static Html change(StateChange change) {
        return element(
                "p",
                element("code class=\"field\"", FindingReport.nameOf(change.leaf())),
                change.before().text().isEmpty()
                        ? Html.NOTHING
                        : element("code class=\"before\"", change.before().text()),
                Html.text(change.before().text().isEmpty() ? "" : " \u2192 "),
                element("code class=\"after\"", FindingReport.textAfter(change)));
    }

    private static Html line(String label, Trace.SourceLine line) {
        return element("p class=\"line\"", Html.text(label), element("code", line.toString()));
    }

    /** A long list goes by class, and shows only its first classes until it is opened. */
    private static Html tests(List<String> tests, ShortNames names) {
        if (tests.size() <= MOST_UNFOLDED) {
            return list(tests.stream().map(test -> element("code", names.ofTest(test))));
        }
        Map<String, List<String>> byClass = tests.stream()
                .collect(Collectors.groupingBy(
                        test -> test.replaceFirst("(?s)#.*", ""), TreeMap::new, Collectors.toList()));
        List<Html> classes = byClass.entrySet().stream()
                .sorted(Comparator.comparing(entry -> -entry.getValue().size()))
                .map(entry -> entry.getValue().size() == 1
                        ? element("code", names.ofTest(entry.getValue().get(0)))
                        : folded(
                                element(
                                        "span",
                                        element("code", names.ofTest(entry.getKey())),
                                        Html.text(" " + entry.getValue().size() + " tests")),
                                entry.getValue().stream()
                                        .sorted()
                                        .map(test ->
                                                element("code", Text.escape(test.substring(test.indexOf('#') + 1))))))
                .toList();
        int more = classes.size() - MOST_UNFOLDED;
        return more <= 1
                ? list(classes.stream())
                : list(Stream.concat(
                        classes.stream().limit(MOST_UNFOLDED),
                        Stream.of(folded(
                                Html.text(more + " more classes"),
                                classes.stream().skip(MOST_UNFOLDED)))));
    }

    private static Html folded(Html summary, Stream<Html> items) {
        return element("details", element("summary", summary), list(items));
    }

    private static Html list(Stream<Html> items) {
        return element("ul", items.map(item -> element("li", item)));
    }
}
