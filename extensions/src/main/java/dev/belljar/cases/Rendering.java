package dev.belljar.cases;

import dev.belljar.internal.Text;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Named;

/** Writes one value as escaped text. Its work is bounded whatever the value's size, and it leaves the value unchanged. */
final class Rendering {

    static final int LIMIT = 1000;

    private static final int DEEPEST = 8;

    /** Sorting needs the text of every element. They share this many characters evenly, so their order has no effect. */
    private static final int SORTING_BUDGET = 32_000;

    private static final int LEAST_PER_ELEMENT = 32;

    private record Sortable(double number, String text) {
        static final Comparator<Sortable> ORDER =
                Comparator.comparingDouble(Sortable::number).thenComparing(Sortable::text);
    }

    private final StringBuilder out = new StringBuilder();
    private final Renderers renderers;
    private final List<Object> enclosing;
    private final int budget;
    private final int limit;

    private Rendering(Renderers renderers, List<Object> enclosing, int budget) {
        this.renderers = renderers;
        this.enclosing = enclosing;
        this.budget = budget;
        this.limit = Math.min(LIMIT, budget);
    }

    /** Returns a text that is never blank. */
    static String of(@Nullable Object value, Renderers renderers) {
        Rendering rendering = new Rendering(renderers, new ArrayList<>(), SORTING_BUDGET);
        rendering.write(value);
        return rendering.text();
    }

    /** Returns a text that someone chose as a name, without quotes. */
    static String plain(String text) {
        return CaseName.cut(Text.escape(text.substring(0, Math.min(text.length(), LIMIT + 1))), LIMIT);
    }

    private String text() {
        return CaseName.cut(out.toString(), limit);
    }

    private boolean isFull() {
        return out.length() > limit;
    }

    private void write(@Nullable Object value) {
        if (value == null) {
            out.append("null");
            return;
        }
        int start = out.length();
        try {
            String custom = renderers.render(value);
            String text = custom == null ? Scalars.show(value, limit) : plain(custom);
            if (text == null) {
                writeNested(value);
            } else {
                out.append(text);
            }
        } catch (Throwable thrown) {
            // Users' collections can throw anything, and fields can be closed to reflection.
            out.setLength(start);
            out.append(Scalars.opaque(value));
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void writeNested(Object value) throws Exception {
        for (Object outer : enclosing) {
            if (outer == value) {
                out.append("<cycle>");
                return;
            }
        }
        if (enclosing.size() == DEEPEST) {
            out.append(CaseName.ELLIPSIS);
            return;
        }
        enclosing.add(value);
        try {
            writeParts(value);
        } finally {
            enclosing.remove(enclosing.size() - 1);
        }
    }

    private void writeParts(Object value) throws Exception {
        if (value.getClass().isArray()) {
            Iterator<Object> elements = IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .iterator();
            writeInOrder("[", elements, Rendering::write, "]");
        } else if (value instanceof Collection<?> elements && hasOrder(value)) {
            writeInOrder("[", elements.iterator(), Rendering::write, "]");
        } else if (value instanceof Collection<?> elements) {
            writeSorted("[", elements, Rendering::write, "]");
        } else if (value instanceof Map<?, ?> map && hasOrder(value)) {
            writeInOrder("{", map.entrySet().iterator(), Rendering::writeEntry, "}");
        } else if (value instanceof Map<?, ?> map) {
            writeSorted("{", map.entrySet(), Rendering::writeEntry, "}");
        } else if (value instanceof Map.Entry<?, ?> entry) {
            writeEntry(entry);
        } else if (value instanceof Optional<?> optional && optional.isPresent()) {
            writeInOrder("Optional[", optional.stream().iterator(), Rendering::write, "]");
        } else if (value instanceof AtomicReference<?> reference) {
            write(reference.get());
        } else if (value instanceof Named<?> named) {
            out.append(new Row.Cell(null, named.getName(), null).text(renderers));
        } else {
            writeObject(value);
        }
    }

    private static boolean hasOrder(Object container) {
        return container instanceof List
                || container instanceof Queue
                || container instanceof LinkedHashSet
                || container instanceof SortedSet
                || container instanceof EnumSet
                || container instanceof LinkedHashMap
                || container instanceof SortedMap
                || container instanceof EnumMap;
    }

    private void writeObject(Object value) throws Exception {
        String own = OwnText.of(value, limit);
        if (own != null) {
            out.append(plain(own));
            return;
        }
        List<Field> fields = Fields.of(value.getClass());
        if (fields.isEmpty() && !value.getClass().isRecord()) {
            out.append(value instanceof Enum<?> constant ? constant.name() : Scalars.opaque(value));
            return;
        }
        out.append(TypeNames.of(value.getClass())).append('(');
        for (int i = 0; i < fields.size() && !isFull(); i++) {
            out.append(i == 0 ? "" : ", ")
                    .append(Text.escape(fields.get(i).getName()))
                    .append(" = ");
            write(Fields.read(fields.get(i), value));
        }
        out.append(')');
    }

    private void writeEntry(Map.Entry<?, ?> entry) {
        write(entry.getKey());
        out.append(" = ");
        write(entry.getValue());
    }

    private <E> void writeInOrder(
            String open, Iterator<? extends E> elements, BiConsumer<Rendering, E> writer, String close) {
        out.append(open);
        for (String separator = ""; !isFull() && elements.hasNext(); separator = ", ") {
            out.append(separator);
            writer.accept(this, elements.next());
        }
        out.append(close);
    }

    /** Numbers come first, by value, and the rest by their text. */
    private <E> void writeSorted(
            String open, Collection<? extends E> elements, BiConsumer<Rendering, E> writer, String close) {
        int size = elements.size();
        if (size > budget / LEAST_PER_ELEMENT) {
            out.append(open).append('<').append(size).append(" elements>").append(close);
            return;
        }
        List<Sortable> sorted = new ArrayList<>();
        for (Iterator<? extends E> each = elements.iterator(); sorted.size() < size && each.hasNext(); ) {
            E element = each.next();
            Rendering rendering = new Rendering(renderers, enclosing, budget / size);
            writer.accept(rendering, element);
            Object key = element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element;
            sorted.add(
                    new Sortable(key instanceof Number number ? number.doubleValue() : Double.NaN, rendering.text()));
        }
        sorted.sort(Sortable.ORDER);
        writeInOrder(open, sorted.iterator(), (rendering, element) -> out.append(element.text()), close);
    }
}
