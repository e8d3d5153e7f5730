package dev.belljar.hunt;

import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Finding;
import java.util.List;
import java.util.TreeSet;

/** A hunt through a {@link SimulatedSuite}, which has ended or run out of forks. */
public record SimulatedHunt(Lab lab, Agenda agenda) {

    public List<Finding> findings() {
        return agenda.findings();
    }

    public List<String> described() {
        return findings().stream().map(SimulatedHunt::describe).toList();
    }

    public List<String> titles() {
        return findings().stream().map(finding -> finding.title(lab.names())).toList();
    }

    public List<String> left() {
        return agenda.left();
    }

    public List<String> notes() {
        return agenda.notes();
    }

    /** Returns the kind, the culprits, the victims and the state. */
    public static String describe(Finding finding) {
        return finding.label() + " " + new TreeSet<>(finding.culprits()) + (finding.together() ? " together " : " ")
                + new TreeSet<>(finding.victims()) + " "
                + new TreeSet<>(finding.state());
    }
}
