package dev.belljar.cases.internal.rendering;

import dev.belljar.internal.text.Secrets;
import dev.belljar.internal.text.Text;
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
public final class Rendering {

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
    private Masking masking;

    private Rendering(Renderers renderers, List<Object> enclosing, int budget, Masking masking) {
        this.masking = masking;
        this.renderers = renderers;
        this.enclosing = enclosing;
        this.budget = budget;
        this.limit = Math.min(LIMIT, budget);
    }

    /** Returns a text that is never blank. */
    public static String of(@Nullable Object value, Renderers renderers) {
        Rendering rendering = new Rendering(renderers, new ArrayList<>(), SORTING_BUDGET, Masking.CERTAIN_SECRETS);
        rendering.write(value);
        return rendering.text();
    }

    /** Returns the name that someone gave a value, or the value's own text if that name is blank. */
    public static String named(@Nullable String name, @Nullable Object value, Renderers renderers) {
        return name == null || name.isBlank() ? of(value, renderers) : plain(name);
    }

    /** Returns a text that someone chose as a name, without quotes. */
    public static String plain(String text) {
        return Shortening.cut(Text.escape(text.substring(0, Math.min(text.length(), LIMIT + 1))), LIMIT);
    }

    private String text() {
        return Shortening.cut(out.toString(), limit);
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
            if (custom != null) {
                out.append(plain(custom));
            } else if (!writeOwn(ToStringText.ofStandIn(value, limit)) && !writeWhole(value)) {
                writeNested(value);
            }
        } catch (Throwable thrown) {
            // Users' collections can throw anything, and fields can be closed to reflection.
            out.setLength(start);
            out.append(Scalars.opaque(value));
        }
    }

    /** Writes a value's own text, and tells whether there is one. */
    private boolean writeOwn(@Nullable String text) {
        if (text != null) {
            out.append(masking.hides(text) ? Secrets.MASK : plain(text));
        }
        return text != null;
    }

    /** Writes a value that is not shown by its parts, and tells whether this is one. */
    private boolean writeWhole(Object value) {
        String text =
                value instanceof CharSequence chars && masking.hides(chars) ? Secrets.MASK : Scalars.show(value, limit);
        if (text == null) {
            text = Scalars.oneShot(value);
            if ((text != null || isContainer(value)) && writeOwn(ToStringText.ofContainer(value, limit))) {
                return true;
            }
        }
        if (text != null) {
            out.append(text);
        }
        return text != null;
    }

    private static boolean isContainer(Object value) {
        return value instanceof Collection
                || value instanceof Map
                || value instanceof Map.Entry
                || value instanceof AtomicReference;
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
            out.append(Shortening.ELLIPSIS);
            return;
        }
        Masking outside = masking;
        enclosing.add(value);
        try {
            writeParts(value);
        } finally {
            masking = outside;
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
            out.append(named(named.getName(), null, renderers));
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
        Class<?> type = value.getClass();
        if (writeOwn(ToStringText.of(value, limit))) {
            return;
        }
        if (type.isRecord() && !FieldReader.areReadable(type)) {
            // The compiler's text can only be masked as a whole.
            String text = ToStringText.any(value, limit);
            out.append(text == null || Secrets.looksSecret(text) ? Scalars.opaque(value) : plain(text));
            return;
        }
        if (!type.isRecord() || ToStringText.isWritten(type)) {
            masking = Masking.POSSIBLE_SECRETS;
        }
        List<Field> fields = FieldReader.of(type);
        if (fields.isEmpty() && !type.isRecord()) {
            out.append(value instanceof Enum<?> constant ? constant.name() : Scalars.opaque(value));
            return;
        }
        out.append(TypeNames.of(type)).append('(');
        for (int i = 0; i < fields.size() && !isFull(); i++) {
            out.append(i == 0 ? "" : ", ")
                    .append(Text.escape(fields.get(i).getName()))
                    .append(" = ");
            writeUnder(fields.get(i).getName(), FieldReader.read(fields.get(i), value));
        }
        out.append(')');
    }

    private void writeEntry(Map.Entry<?, ?> entry) {
        Object key = entry.getKey();
        write(key);
        out.append(" = ");
        writeUnder(
                key instanceof Enum<?> constant ? constant.name() : key instanceof String name ? name : "",
                entry.getValue());
    }

    private void writeUnder(String name, @Nullable Object value) {
        if (masking.hides(name, value)) {
            out.append(Secrets.MASK);
        } else {
            write(value);
        }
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
            Rendering rendering = new Rendering(renderers, enclosing, budget / size, masking);
            writer.accept(rendering, element);
            Object key = element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element;
            sorted.add(
                    new Sortable(key instanceof Number number ? number.doubleValue() : Double.NaN, rendering.text()));
        }
        sorted.sort(Sortable.ORDER);
        writeInOrder(open, sorted.iterator(), (rendering, element) -> out.append(element.text()), close);
    }
}
