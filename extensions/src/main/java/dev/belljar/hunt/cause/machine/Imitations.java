package dev.belljar.hunt.cause.machine;

import static dev.belljar.hunt.cause.machine.Trait.CHARSET;
import static dev.belljar.hunt.cause.machine.Trait.LINE_SEPARATOR;
import static dev.belljar.hunt.cause.machine.Trait.LOCALE;
import static dev.belljar.hunt.cause.machine.Trait.PROCESSORS;
import static dev.belljar.hunt.cause.machine.Trait.TEMP_FOLDER;
import static dev.belljar.hunt.cause.machine.Trait.ZONE;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.HashCodes;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The machines that a hunt imitates. Each has one value of several traits, so that four runs of the suite cover all factors. */
public final class Imitations {

    /** Of two values of a trait the more ordinary one comes first, since a test is reported for the first that it fails with. */
    public static final List<List<Factor>> ALL = List.of(
            List.of(
                    new Factor(LOCALE, "de-DE"),
                    new Factor(ZONE, "Europe/Berlin"),
                    new Factor(CHARSET, "windows-1252"),
                    new Factor(LINE_SEPARATOR, "CRLF")),
            List.of(
                    new Factor(LOCALE, "tr-TR"),
                    new Factor(ZONE, "Pacific/Kiritimati"),
                    new Factor(PROCESSORS, "1"),
                    new Factor(TEMP_FOLDER, "blank")),
            List.of(
                    new Factor(LOCALE, "ar-EG"),
                    new Factor(ZONE, "Pacific/Pago_Pago"),
                    new Factor(CHARSET, "US-ASCII"),
                    new Factor(PROCESSORS, "16")),
            List.of(
                    new Factor(LOCALE, "th-TH"),
                    new Factor(ZONE, "Asia/Kathmandu"),
                    new Factor(CHARSET, "UTF-8"),
                    new Factor(LINE_SEPARATOR, "LF"),
                    Factor.ACCENTED_FOLDER));

    record Machine(Variations factors, HashCodes hashes) {

        Experiment running(List<SelectedTest> tests) {
            return Experiment.plain(tests).with(factors).with(hashes);
        }
    }

    private final ThisMachine here;
    private final Predicate<Factor> ignored;
    private final long seed;

    Imitations(ThisMachine here, Predicate<Factor> ignored, long seed) {
        this.here = here;
        this.ignored = ignored;
        this.seed = seed;
    }

    boolean variesHashes() {
        return !here.pins().containsKey(Trait.IDENTITY_HASH);
    }

    /** Returns the machines without the factors that are this machine's own, pinned, ignored or impossible. */
    List<Machine> machines() {
        List<Machine> machines = new ArrayList<>();
        for (int i = 0; i < ALL.size(); i++) {
            List<Factor> factors = ALL.get(i).stream()
                    .filter(factor -> isWanted(factor) && !ignored.test(factor) && here.canImitate(factor))
                    .toList();
            HashCodes hashes = i == ALL.size() - 1 ? HashCodes.COUNTING : HashCodes.numbered(seed * ALL.size() + i + 1);
            boolean otherHashes = variesHashes() && !ignored.test(Factor.OTHER_HASHES);
            if (otherHashes || !factors.isEmpty()) {
                machines.add(new Machine(
                        Variations.of(factors.isEmpty() ? List.of(Factor.OTHER_HASHES) : factors),
                        otherHashes ? hashes : HashCodes.USUAL));
            }
        }
        return machines;
    }

    /** Returns a sentence for each reason why factors are left out. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        here.pins()
                .forEach((trait, name) ->
                        notes.add("The build pins " + trait + " with " + name + ", so the hunt left it alone."));
        List<Factor> wanted = Stream.concat(ALL.stream().flatMap(List::stream), Stream.of(Factor.OTHER_HASHES))
                .filter(this::isWanted)
                .sorted(Comparator.comparing(Factor::trait))
                .toList();
        List<String> leftOut =
                wanted.stream().filter(ignored).map(Factor::toString).toList();
        if (!leftOut.isEmpty()) {
            notes.add("Not imitated because of belljar.hunt.ignore: " + String.join(", ", leftOut) + ".");
        }
        wanted.stream()
                .filter(factor -> !ignored.test(factor) && !here.canImitate(factor))
                .map(here::whyNot)
                .forEach(notes::add);
        if (!here.canImitate(Factor.PLAIN_FOLDER)
                && isWanted(Factor.PLAIN_FOLDER)
                && !ignored.test(Factor.PLAIN_FOLDER)) {
            notes.add(here.whyNot(Factor.PLAIN_FOLDER));
        }
        return notes;
    }

    private boolean isWanted(Factor factor) {
        return !here.pins().containsKey(factor.trait()) && !here.traits().all().contains(factor);
    }
}
