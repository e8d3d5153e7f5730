package dev.belljar.hunt.report;

import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.tests.ShortNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Says what a user can do about the state of a finding. */
final class StateFix {

    private final Finding finding;
    private final Evidence evidence;
    private final boolean isJUnit4;

    StateFix(Finding finding, boolean isJUnit4) {
        this.finding = finding;
        this.evidence = finding.evidence();
        this.isJUnit4 = isJUnit4;
    }

    String forPollution() {
        if (evidence.state().isEmpty()) {
            return "Debug the replay to see what is left behind, perhaps in a library or a server, and undo that afterwards.";
        }
        if (evidence.basis() == Evidence.Basis.CHANGE_IN_LIBRARY) {
            return "The state is a library's own. Undo the culprit's call through that library's API in "
                    + afterCulprit() + (isJUnit4 ? "." : ", or give the culprit @InOwnJvm.");
        }
        if (evidence.basis() == Evidence.Basis.FIRST_USE) {
            return "The class " + initialisedClass()
                    + " keeps what it finds at its first use. Have it look each time, or initialise it in the same way before any test.";
        }
        if (evidence.initialiser().isPresent()) {
            return "Set that state up in " + beforeVictim() + ", and not just once in the initialiser of "
                    + initialisedClass() + ". Or give the last culprit its own.";
        }
        return forEachKind(this::forPollution);
    }

    String forSetUp() {
        boolean isKnown = !evidence.state().isEmpty() && evidence.basis() != Evidence.Basis.CHANGE_IN_LIBRARY;
        String action = evidence.basis() == Evidence.Basis.FIRST_USE
                ? "Initialise " + initialisedClass() + " as the culprit does"
                : isKnown ? "Set " + listed(evidence.state()) + " up" : "Do what the culprit does";
        return action + " in " + beforeVictim() + ".";
    }

    String forRepeating() {
        if (evidence.state().isEmpty()
                || evidence.basis() == Evidence.Basis.CHANGE_IN_LIBRARY
                || evidence.basis() == Evidence.Basis.FIRST_USE) {
            return "Undo what the first run leaves behind.";
        }
        return forEachKind((kind, names) -> switch (kind) {
            case TABLE, FILE, FOLDER, STATIC_MOCK, CONSTRUCTION_MOCK -> forPollution(kind, names);
            default -> "Reset " + listed(names) + " afterwards.";
        });
    }

    String forLasting() {
        return forEachKind((kind, names) -> kind == StateKind.TABLE
                ? "Have the tests that write the table roll back, or have each victim begin by setting its rows up."
                : "If an earlier run has left such a file, remove it and hunt again: the hunt touches none that was there before."
                        + " Have the tests that write it use a workspace.");
    }

    private String forEachKind(BiFunction<StateKind, List<String>, String> fix) {
        return evidence.state().stream()
                .collect(Collectors.groupingBy(StateKind::of, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry -> fix.apply(entry.getKey(), entry.getValue()))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private String forPollution(StateKind kind, List<String> names) {
        String state = listed(names);
        String restore = "Restore " + state + " in " + afterCulprit();
        return switch (kind) {
            case PROPERTY, LOCALE, TIME_ZONE -> {
                String annotation = kind == StateKind.LOCALE
                        ? "@WithLocale"
                        : kind == StateKind.TIME_ZONE ? "@WithTimeZone" : "@WithProperty";
                yield isJUnit4
                        ? restore + "."
                        : "Set " + state + " with " + annotation + ", which restores it afterwards.";
            }
            case BEAN_FIELD ->
                "Spring keeps the bean for later tests. " + restore + ", or give the culprit @DirtiesContext.";
            case INSTANCE_FIELD ->
                "The tests of the class share one instance. Reset " + state
                        + " in a @BeforeEach method, or drop Lifecycle.PER_CLASS.";
            case TABLE -> forTable();
            case FILE, FOLDER ->
                "Have the culprit write into " + (isJUnit4 ? "a TemporaryFolder" : "a workspace (@WithWorkspace)")
                        + ", or clean up the " + state + " in " + afterCulprit() + ".";
            case STATIC_MOCK, CONSTRUCTION_MOCK ->
                "Close what " + (kind == StateKind.STATIC_MOCK ? "mockStatic" : "mockConstruction")
                        + " returns, with try-with-resources or in " + afterCulprit() + ".";
            case STATIC_FIELD, INITIALISER, PORT -> restore + ", or reset it before each victim.";
        };
    }

    private String forTable() {
        String part = evidence.changes().stream()
                .map(StateChange::leaf)
                .filter(leaf -> leaf.kind() == StateKind.TABLE)
                .map(Leaf::path)
                .findFirst()
                .orElse(Leaf.ROWS);
        return switch (part) {
            case Leaf.DEFINITION ->
                "Give the culprit a database of its own, or restore the table in " + afterCulprit() + ".";
            case Leaf.SEQUENCE ->
                "A rollback gives no generated key back. Have the victim use the key that its insert returns, and not a fixed number.";
            default ->
                "Have the culprit roll back, as @Transactional on a Spring test does, or clean the table up in "
                        + afterCulprit() + ".";
        };
    }

    private String afterCulprit() {
        boolean ofClass = finding.culprits().stream().noneMatch(name -> name.contains("#"))
                && finding.kind() != Finding.Kind.NOT_REPEATABLE;
        String method = isJUnit4 ? (ofClass ? "@AfterClass" : "@After") : (ofClass ? "@AfterAll" : "@AfterEach");
        return "an " + method + " method of " + (finding.culprits().size() == 1 ? "the" : "each") + " culprit's class";
    }

    private String beforeVictim() {
        return (isJUnit4 ? "a @Before" : "a @BeforeEach") + " method of each victim's class";
    }

    private String initialisedClass() {
        return StateKind.subjectOf(ShortNames.ofField(evidence.initialiser().orElseThrow()));
    }

    /** A field may be final, so its part is named where that is known. */
    private String listed(List<String> names) {
        return names.stream()
                .map(name -> evidence.changes().stream()
                        .map(StateChange::leaf)
                        .filter(leaf -> leaf.field().equals(name))
                        .findFirst()
                        .orElse(Leaf.of(name)))
                .map(FindingReport::nameOf)
                .collect(Collectors.joining(" and "));
    }
}
