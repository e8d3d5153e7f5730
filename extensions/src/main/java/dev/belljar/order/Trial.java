package dev.belljar.order;

import java.util.List;

/** The results of one JVM, in the order in which the tests ran. */
record Trial(ForkPlan.Mode mode, List<Result> results) {

    List<Subject> before(int position) {
        return results.subList(0, position).stream().map(Result::subject).toList();
    }

    List<Result> of(Subject subject) {
        return results.stream()
                .filter(result -> result.subject().equals(subject))
                .toList();
    }
}
