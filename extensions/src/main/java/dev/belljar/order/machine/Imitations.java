package dev.belljar.order.machine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The machines that a hunt imitates. Each has one value of several traits, so that four runs of the suite cover all factors. */
public final class Imitations {

    /** Of two values of a trait the more ordinary one comes first, since a test is reported for the first that it fails with. */
    public static final List<Machine> ALL = Stream.of(
                    "locale=de-DE,zone=Europe/Berlin,charset=windows-1252,line-separator=CRLF",
                    "locale=tr-TR,zone=Pacific/Kiritimati,processors=1,temp-folder=blank",
                    "locale=ar-EG,zone=Pacific/Pago_Pago,charset=US-ASCII,processors=16",
                    "locale=th-TH,zone=Asia/Kathmandu,charset=UTF-8,line-separator=LF,temp-folder=accent")
            .map(Machine::parse)
            .toList();

    private final ThisMachine here;
    private final Predicate<Factor> ignored;
    private final long seed;

    public Imitations(ThisMachine here, Predicate<Factor> ignored, long seed) {
        this.here = here;
        this.ignored = ignored;
        this.seed = seed;
    }

    public ThisMachine here() {
        return here;
    }

    public boolean variesHashes() {
        return !here.pins().containsKey(Trait.IDENTITY_HASH);
    }

    /** Returns the machines without the factors that are this machine's own, pinned, ignored or impossible. */
    public List<Machine> machines() {
        List<Machine> machines = new ArrayList<>();
        for (int i = 0; i < ALL.size(); i++) {
            List<Factor> factors = ALL.get(i).factors().stream()
                    .filter(factor -> isWanted(factor) && !ignored.test(factor) && here.canImitate(factor))
                    .toList();
            Hashes hashes = i == ALL.size() - 1 ? Hashes.COUNTING : Hashes.numbered(seed * ALL.size() + i + 1);
            boolean otherHashes = variesHashes() && !ignored.test(Factor.OTHER_HASHES);
            if (otherHashes || !factors.isEmpty()) {
                machines.add(new Machine(factors, otherHashes ? hashes : Hashes.USUAL));
            }
        }
        return machines;
    }

    /** Returns a sentence for each reason why factors are left out. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        here.pins()
                .forEach((trait, name) ->
                        notes.add("The build pins " + trait + " with " + name + ", so the hunt left it alone."));
        List<Factor> wanted = Stream.concat(
                        ALL.stream().flatMap(machine -> machine.factors().stream()), Stream.of(Factor.OTHER_HASHES))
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
        return !here.pins().containsKey(factor.trait())
                && !here.traits().factors().contains(factor);
    }
}
