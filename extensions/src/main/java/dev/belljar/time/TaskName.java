package dev.belljar.time;

import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.util.Set;

/** Names a task in messages, without holding on to it. */
record TaskName(String text) {

    private static final String PACKAGE = TaskName.class.getPackageName() + ".";
    private static final Set<String> OWN = Set.of(PACKAGE + "TaskName", PACKAGE + "TestScheduler", PACKAGE + "Batch");

    /** Walking the stack costs more than scheduling, so it is done once for each class of task: a lambda has its own. */
    static TaskName ofFirst(Class<?> type) {
        String caller = Names.caller(name -> name.startsWith("java.") || OWN.contains(name));
        return new TaskName(Text.escape(
                type.isSynthetic() || type.isAnonymousClass()
                        ? "task from " + caller
                        : "task " + Names.withoutPackage(type.getName()) + " (first from " + caller + ")"));
    }

    @Override
    public String toString() {
        return text;
    }
}
