package dev.belljar.cases.internal.binding;

import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Rendering;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.aggregator.ArgumentAccessException;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;

/** The view of a row that aggregators and {@link ArgumentsAccessor} parameters get. */
final class RowAccessor implements ArgumentsAccessor {

    private final List<Row.Cell> cells;
    private final int invocationIndex;
    private final ImplicitConversion conversion;

    RowAccessor(List<Row.Cell> cells, int invocationIndex, ImplicitConversion conversion) {
        this.cells = cells;
        this.invocationIndex = invocationIndex;
        this.conversion = conversion;
    }

    @Override
    public @Nullable Object get(int index) {
        if (index < 0 || index >= size()) {
            throw new ArgumentAccessException("There is no argument " + index + " in a row of " + size() + ".");
        }
        return cells.get(index).value();
    }

    @Override
    public <T> @Nullable T get(int index, Class<T> type) {
        Object value = get(index);
        try {
            return type.cast(conversion.convert(value, type));
        } catch (RuntimeException e) {
            throw new ArgumentAccessException(
                    "Cannot read argument %s, which is %s, as %s."
                            .formatted(index, Rendering.of(value, Renderers.NONE), type.getTypeName()),
                    e);
        }
    }

    @Override
    public @Nullable Character getCharacter(int index) {
        return get(index, Character.class);
    }

    @Override
    public @Nullable Boolean getBoolean(int index) {
        return get(index, Boolean.class);
    }

    @Override
    public @Nullable Byte getByte(int index) {
        return get(index, Byte.class);
    }

    @Override
    public @Nullable Short getShort(int index) {
        return get(index, Short.class);
    }

    @Override
    public @Nullable Integer getInteger(int index) {
        return get(index, Integer.class);
    }

    @Override
    public @Nullable Long getLong(int index) {
        return get(index, Long.class);
    }

    @Override
    public @Nullable Float getFloat(int index) {
        return get(index, Float.class);
    }

    @Override
    public @Nullable Double getDouble(int index) {
        return get(index, Double.class);
    }

    @Override
    public @Nullable String getString(int index) {
        return get(index, String.class);
    }

    @Override
    public int size() {
        return cells.size();
    }

    @Override
    public Object[] toArray() {
        return toList().toArray();
    }

    @Override
    public List<Object> toList() {
        return cells.stream().map(Row.Cell::value).toList();
    }

    @Override
    public int getInvocationIndex() {
        return invocationIndex;
    }
}
