package dev.belljar.time.internal.timeline;

import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;

/** Names a task in messages, without holding on to it. */
public record TaskName(String text) {

    private static final String OWN_PACKAGE = "dev.belljar.time.internal.";

    /**
     * Names tasks of the class after the code that is submitting one. Walking the stack costs more than scheduling, so the name is
     * to be kept for the class: each lambda has its own.
     */
    public static TaskName fromCaller(Class<?> type) {
        String caller = Names.caller(name -> name.startsWith("java.") || name.startsWith(OWN_PACKAGE));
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
