package dev.belljar.cases.internal.binding;

import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Rendering;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.provider.Arguments;

/**
 * The arguments of one case.
 *
 * @param name the name of the argument set, if it is one
 */
public record Row(@Nullable String name, List<Cell> cells) {

    /**
     * One argument.
     *
     * @param name what a {@link Named} calls the value
     * @param header the heading of its CSV column
     */
    public record Cell(
            @Nullable Object value,
            @Nullable String name,
            @Nullable String header) {

        public String text(Renderers renderers) {
            return Rendering.named(name, value, renderers);
        }
    }

    /** Asks for the values once, since an {@link Arguments} may make new ones on each call. */
    public static Row of(Arguments arguments, boolean csv) {
        List<Cell> cells = new ArrayList<>();
        for (Object argument : arguments.get()) {
            if (!(argument instanceof Named<?> named)) {
                cells.add(new Cell(argument, null, null));
            } else if (csv) {
                cells.add(new Cell(named.getPayload(), null, header(named)));
            } else {
                cells.add(new Cell(named.getPayload(), named.getName(), null));
            }
        }
        return new Row(arguments instanceof Arguments.ArgumentSet set ? set.getName() : null, cells);
    }

    public int size() {
        return cells.size();
    }

    @Nullable
    public Object value(int position) {
        return cells.get(position).value();
    }

    List<AutoCloseable> closeables() {
        List<AutoCloseable> closeables = new ArrayList<>(0);
        for (Cell cell : cells) {
            if (cell.value() instanceof AutoCloseable closeable) {
                closeables.add(closeable);
            }
        }
        return closeables;
    }

    /** JUnit 6 names a column by its heading, and JUnit 5 by its heading and its value. */
    private static String header(Named<?> column) {
        String name = column.getName();
        String value = " = " + column.getPayload();
        return name.endsWith(value) ? name.substring(0, name.length() - value.length()) : name;
    }
}
