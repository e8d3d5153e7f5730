package dev.belljar.testkit.released;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Holds a JSON file to the one that a release has written. It may gain fields and elements, and their order is free. */
final class StoredJson {

    /** These hold wording, line numbers or the work that was done. They keep their type and stay filled, but not with the same value. */
    private static final Set<String> FREE_VALUES = Set.of(
            "title",
            "failure",
            "fix",
            "reason",
            "replay",
            "written",
            "read",
            "notes",
            "left",
            "machines",
            "forks",
            "neededBudget");

    private static final Gson STRICT =
            new GsonBuilder().setStrictness(Strictness.STRICT).create();

    private StoredJson() {}

    static JsonObject read(Path file) throws IOException {
        return STRICT.fromJson(Files.readString(file), JsonObject.class);
    }

    /** Returns a line for each thing that a reader of the stored file would miss in the current one. */
    static List<String> losses(JsonObject stored, JsonObject current) {
        return lossesAt("", stored, current, false);
    }

    private static List<String> lossesAt(String path, JsonElement stored, JsonElement current, boolean free) {
        if (stored instanceof JsonObject object && current instanceof JsonObject other) {
            return lossesOfFields(path, object, other);
        }
        if (stored instanceof JsonArray array && current instanceof JsonArray other && !free) {
            return lossesOfElements(path, array, other);
        }
        return (free ? hasSameForm(stored, current) : stored.equals(current))
                ? List.of()
                : List.of(path + " was " + stored + ", and is now " + current);
    }

    private static List<String> lossesOfFields(String path, JsonObject stored, JsonObject current) {
        List<String> losses = new ArrayList<>();
        for (String name : stored.keySet()) {
            losses.addAll(
                    current.has(name)
                            ? lossesAt(
                                    path + "/" + name, stored.get(name), current.get(name), FREE_VALUES.contains(name))
                            : List.of(path + "/" + name + " is gone"));
        }
        return losses;
    }

    /** Each stored element takes the current one that is most like it. */
    private static List<String> lossesOfElements(String path, JsonArray stored, JsonArray current) {
        List<JsonElement> unused = new ArrayList<>(current.asList());
        List<String> losses = new ArrayList<>();
        for (int index = 0; index < stored.size(); index++) {
            String place = path + "/" + index;
            JsonElement element = stored.get(index);
            unused.sort(Comparator.comparing(
                    each -> lossesAt(place, element, each, false).size()));
            losses.addAll(
                    unused.isEmpty()
                            ? List.of(place + " is gone: " + element)
                            : lossesAt(place, element, unused.remove(0), false));
        }
        return losses;
    }

    private static boolean hasSameForm(JsonElement stored, JsonElement current) {
        if (stored instanceof JsonArray array) {
            return current instanceof JsonArray other
                    && (array.isEmpty() || (!other.isEmpty() && hasSameForm(array.get(0), other.get(0))));
        }
        return stored.isJsonNull()
                || (current.isJsonPrimitive()
                        && current.getAsJsonPrimitive().isNumber()
                                == stored.getAsJsonPrimitive().isNumber()
                        && !current.getAsString().isEmpty());
    }
}
