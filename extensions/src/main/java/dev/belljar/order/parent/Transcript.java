package dev.belljar.order.parent;

import dev.belljar.order.child.FailureFile;
import dev.belljar.order.model.ForkRun;
import java.util.List;

/** All that a replay needs of one fork. */
public record Transcript(ForkRun run, List<FailureFile.Failure> failures, String output) {}
