package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.text.Secrets;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot cut into leaves: each field of an object, and each entry of a map or set. A list is one leaf, since one insertion moves
 * all its elements. So is whatever lies too deep or is too large to tell apart.
 */
final class Leaves {

    private static final int LONGEST_PATH = 4;
    private static final int MOST_KEYS = 256;
    private static final int LONGEST_TEXT = 36;
    private static final int MOST_ELEMENTS_SHOWN = 3;

    private record Entry(long hash, FieldSnapshot.Node node, boolean secret) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final LambdaTags lambdas;

    Leaves(String field, FieldSnapshot snapshot, LambdaTags lambdas) {
        this.lambdas = lambdas;
        List<String> names = List.of(StateKind.subjectOf(field).split("\\.", -1));
        boolean secret = StateKind.of(field).isField()
                ? names.stream().skip(Math.max(0, names.size() - 2)).anyMatch(Secrets::isSecretName)
                : Secrets.isSecretName(field.replace(' ', '.'));
        collect(snapshot.root(), "", 0, secret);
    }

    LeafValue at(String path) {
        Entry entry = entries.get(path);
        return entry == null ? LeafValue.ABSENT : new LeafValue(entry.hash(), textOf(entry.node(), entry.secret()));
    }

    Set<String> paths() {
        return entries.keySet();
    }

    /** Returns the values that the text of a leaf leaves out as secret. */
    List<String> maskedAt(String path) {
        Entry entry = entries.get(path);
        return entry == null || !(entry.secret() || textOf(entry.node(), false).contains(Secrets.MASK))
                ? List.of()
                : valuesIn(entry.node()).toList();
    }

    private static Stream<String> valuesIn(FieldSnapshot.Node node) {
        if (node.value instanceof PrimitiveArray array) {
            return array.asText().stream();
        }
        return isTelling(node.value)
                ? Stream.of(PlainValues.textOf(node.value))
                : node.parts.stream().flatMap(Leaves::valuesIn);
    }

    /** Whether the value could be a secret. */
    private static boolean isTelling(@Nullable Object value) {
        return value != null
                && PlainValues.isPlain(value.getClass())
                && !(value instanceof Boolean
                        || value instanceof Enum
                        || value instanceof Class
                        || value instanceof PlainValues.JvmValue);
    }

    /** Returns the paths of the leaves that differ. */
    List<String> differencesFrom(Leaves earlier) {
        List<String> paths = new ArrayList<>();
        entries.forEach((path, entry) -> {
            Entry old = earlier.entries.get(path);
            if (old == null || old.hash() != entry.hash()) {
                paths.add(path);
            }
        });
        earlier.entries.keySet().stream()
                .filter(path -> !entries.containsKey(path))
                .forEach(paths::add);
        return paths;
    }

    private void collect(FieldSnapshot.Node node, String path, int steps, boolean secret) {
        Shape shape = node.shape;
        if (shape != null && shape.kind() == Shape.Kind.WRAPPER && !node.parts.isEmpty()) {
            collect(node.parts.get(0), path, steps, secret);
        } else if (shape == null || steps == LONGEST_PATH || node.parts.size() > 2 * MOST_KEYS) {
            put(path, deepHash(node), node, secret);
        } else if (shape.isObject()) {
            put(path, ownHash(node), node, secret);
            for (int i = 0; i < node.parts.size(); i++) {
                String name = shape.names().get(i);
                collect(node.parts.get(i), path + "." + name, steps + 1, secret || KnownSecrets.isSecretName(name));
            }
        } else if (shape.kind() == Shape.Kind.MAP) {
            put(path, ownHash(node), node, secret);
            for (int i = 0; i < node.parts.size(); i += 2) {
                FieldSnapshot.Node key = node.parts.get(i);
                boolean secretKey = key.value instanceof String name && KnownSecrets.isSecretName(name);
                collect(node.parts.get(i + 1), path + keyOf(key, secret), steps + 1, secret || secretKey);
            }
        } else if (shape.kind() == Shape.Kind.SET) {
            put(path, ownHash(node), node, secret);
            node.parts.forEach(element -> put(path + keyOf(element, secret), deepHash(element), element, secret));
        } else {
            put(path, deepHash(node), node, secret);
        }
    }

    /** Keys that look alike share a leaf. */
    private void put(String path, long hash, FieldSnapshot.Node node, boolean secret) {
        entries.merge(
                path,
                new Entry(hash, node, secret),
                (one, other) -> new Entry(one.hash() + other.hash(), one.node(), secret || one.secret()));
    }

    static String keyOf(FieldSnapshot.Node key, boolean secret) {
        return "[" + plainText(key.value, secret) + "]";
    }

    private long ownHash(FieldSnapshot.Node node) {
        Object value = node.value;
        long hash = value instanceof PrimitiveArray
                ? value.hashCode()
                : PlainValues.textOf(value).hashCode();
        if (value != null && value.getClass().isHidden()) {
            hash += lambdas.tagOf(value.getClass());
        }
        return mix(hash, value instanceof String ? 2 : 1);
    }

    private long deepHash(FieldSnapshot.Node node) {
        Shape.Kind kind = node.shape == null ? Shape.Kind.SUMMARY : node.shape.kind();
        long hash = ownHash(node);
        for (int i = 0; i < node.parts.size(); i++) {
            long part = deepHash(node.parts.get(i));
            hash = switch (kind) {
                // The order of these differs from JVM to JVM.
                case SET -> hash + mix(part, 3);
                case MAP -> i % 2 == 0 ? hash + mix(part, 3) : hash + mix(part, ownHash(node.parts.get(i - 1)));
                default -> mix(hash, part);
            };
        }
        return hash;
    }

    private static long mix(long hash, long value) {
        return (Long.rotateLeft(hash * 0x9e3779b97f4a7c15L, 23) + value) * 0xbf58476d1ce4e5b9L;
    }

    private static String textOf(FieldSnapshot.Node node, boolean secret) {
        if (node.shape == null || node.shape.isObject()) {
            return plainText(node.value, secret);
        }
        int size = node.parts.size() / (node.shape.kind() == Shape.Kind.MAP ? 2 : 1);
        return switch (node.shape.kind()) {
            case WRAPPER -> size == 0 ? "not set" : textOf(node.parts.get(0), secret);
            case SUMMARY -> String.valueOf(node.parts.get(0).value);
            default -> {
                String elements = (size > MOST_ELEMENTS_SHOWN || node.shape.kind() == Shape.Kind.MAP)
                        ? ""
                        : node.parts.stream()
                                .map(part -> plainText(part.value, secret || namesSecret(node)))
                                .collect(Collectors.joining(", ", "[", "]"));
                yield elements.isEmpty() || elements.length() > LONGEST_TEXT
                        ? size + (size == 1 ? " entry" : " entries")
                        : elements;
            }
        };
    }

    /** A list such as a command line may have a name and then its value. */
    private static boolean namesSecret(FieldSnapshot.Node list) {
        return list.parts.stream()
                .anyMatch(part -> part.value instanceof String name && KnownSecrets.isSecretName(name));
    }

    private static String plainText(@Nullable Object value, boolean secret) {
        String text = PlainValues.textOf(value);
        boolean telling = isTelling(value);
        if (telling && (secret || KnownSecrets.looksSecret(text))) {
            return Secrets.MASK;
        }
        String cut = text.length() > LONGEST_TEXT && telling ? text.substring(0, LONGEST_TEXT - 3) + "..." : text;
        return value instanceof String ? Text.quote(cut) : Text.escape(cut);
    }

    /** The answers of {@link Secrets} for texts that come up in each snapshot again. */
    private static final class KnownSecrets {

        private static final int MOST_KNOWN = 50_000;
        private static final int LONGEST_KNOWN = 200;
        private static final Map<String, Boolean> NAMES = new ConcurrentHashMap<>();
        private static final Map<String, Boolean> VALUES = new ConcurrentHashMap<>();

        static boolean isSecretName(String name) {
            return ask(NAMES, name, Secrets::isSecretName);
        }

        static boolean looksSecret(String value) {
            return ask(VALUES, value, Secrets::looksSecret);
        }

        private static boolean ask(Map<String, Boolean> known, String text, Function<String, Boolean> dependence) {
            return (known.size() < MOST_KNOWN && text.length() < LONGEST_KNOWN)
                    ? known.computeIfAbsent(text, dependence)
                    : dependence.apply(text);
        }
    }
}
