package dev.belljar.time.internal.timeline;

import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Names the tasks of one timeline after the code that submits them. Walking the stack costs more than scheduling, so a class of
 * the project keeps its first name: each lambda has a class of its own. A library wraps all tasks in the same class, which says
 * nothing, so its first thousand are named one by one. It is not thread-safe.
 */
public final class TaskNames {

    private static final int MOST_WALKS_FOR_A_CLASS = 1_000;

    private static final class Known {
        final TaskName first;
        int walksLeft;

        Known(TaskName first, int walksLeft) {
            this.first = first;
            this.walksLeft = walksLeft;
        }
    }

    private final Map<Class<?>, Known> classes = new HashMap<>();
    private final Supplier<@Nullable ScheduledTask<?>> currentTask;

    public TaskNames(Supplier<@Nullable ScheduledTask<?>> currentTask) {
        this.currentTask = currentTask;
    }

    /** Returns the name of a task of this class, which the calling thread is submitting. */
    public TaskName forTaskOf(Class<?> type) {
        Known known = classes.get(type);
        if (known == null) {
            known = learn(type);
            classes.put(type, known);
        }
        if (known.walksLeft == 0) {
            return known.first;
        }
        known.walksLeft--;
        CallSite origin = origin();
        return new TaskName(subject(type) + " from " + origin, origin);
    }

    private Known learn(Class<?> type) {
        CallSite origin = origin();
        boolean own = CallSite.isProjects(type);
        String from = own && isNameless(type) ? " from " + origin : " (first from " + origin + ")";
        return new Known(new TaskName(subject(type) + from, origin), own ? 0 : MOST_WALKS_FOR_A_CLASS);
    }

    /** What a library schedules from inside a task goes back to the line that began it all. */
    private CallSite origin() {
        CallSite caller = CallSite.ofCaller();
        ScheduledTask<?> parent = caller.inProject() ? null : currentTask.get();
        return parent != null && parent.name().origin().inProject()
                ? parent.name().origin()
                : caller;
    }

    private static String subject(Class<?> type) {
        return isNameless(type) ? "task" : "task " + Text.escape(Names.withoutPackage(type.getName()));
    }

    private static boolean isNameless(Class<?> type) {
        return type.isSynthetic() || type.isAnonymousClass();
    }
}
