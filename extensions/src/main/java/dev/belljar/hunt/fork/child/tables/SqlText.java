package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.fork.child.uses.Access;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the tables in SQL of any common dialect. It knows only the words in front of a table's name, and keeps no value. */
final class SqlText {

    private static final Pattern TOKEN = Pattern.compile(
            "--[^\\n]*+|/\\*.*?\\*/|'[^']*+'|\\$\\$.*?\\$\\$"
                    + "|(?<token>\"[^\"]*+\"|`[^`]*+`|\\[[^]]*+]|[\\p{L}_#][\\p{L}\\d_$#]*+|[.,;()])",
            Pattern.DOTALL);

    private static final Set<String> WRITING =
            Set.of("insert", "update", "delete", "merge", "replace", "upsert", "truncate", "create", "drop", "alter");

    /** What may stand between a verb and its table. */
    private static final Set<String> FILLERS = Set.of(
            "into",
            "from",
            "table",
            "only",
            "ignore",
            "or",
            "replace",
            "if",
            "not",
            "exists",
            "temporary",
            "temp",
            "global",
            "local",
            "cached",
            "memory",
            "unlogged",
            "lateral",
            "final");

    private static final Set<String> ENDS_OF_FROM = Set.of(
            "where",
            "group",
            "order",
            "having",
            "union",
            "except",
            "intersect",
            "limit",
            "set",
            "select",
            "returning",
            "for");

    private static final Set<String> READING = Set.of("from", "join", "using");

    /** The same statements come again and again, and each is looked at several times. */
    private static final Map<String, List<TableUse>> KNOWN = new ConcurrentHashMap<>();

    private static final int MOST_KNOWN = 5_000;
    private static final int LONGEST_KNOWN = 5_000;

    private final List<String> words;
    private final List<TableUse> uses = new ArrayList<>();

    private SqlText(List<String> words) {
        this.words = words;
    }

    /** Takes one statement or several. */
    static List<TableUse> usesIn(String sql) {
        if (KNOWN.size() > MOST_KNOWN) {
            KNOWN.clear();
        }
        return sql.length() > LONGEST_KNOWN ? parse(sql) : KNOWN.computeIfAbsent(sql, SqlText::parse);
    }

    private static List<TableUse> parse(String sql) {
        List<TableUse> uses = new ArrayList<>();
        List<String> words = new ArrayList<>();
        for (Matcher matcher = TOKEN.matcher(sql); matcher.find(); ) {
            String token = matcher.group("token");
            if (";".equals(token)) {
                uses.addAll(new SqlText(words).read());
                words.clear();
            } else if (token != null) {
                words.add(token.toLowerCase(Locale.ROOT));
            }
        }
        uses.addAll(new SqlText(words).read());
        return uses;
    }

    private List<TableUse> read() {
        // For each open parenthesis, whether a comma in it is followed by a table.
        Deque<Boolean> outer = new ArrayDeque<>();
        boolean listsTables = false;
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (word.equals("(")) {
                outer.push(listsTables);
                listsTables = false;
            } else if (word.equals(")")) {
                listsTables = Boolean.TRUE.equals(outer.poll());
            } else if (WRITING.contains(word)
                    && (i == 0 || at(i - 1).equals("(") || at(i - 1).equals(")"))) {
                i = readWrite(i);
            } else if (READING.contains(word) || (listsTables && word.equals(","))) {
                listsTables = true;
                i = add(afterFillers(i + 1), TableUse.SELECT, Access.READ);
            } else if (ENDS_OF_FROM.contains(word)) {
                listsTables = false;
            }
        }
        return uses;
    }

    /** Returns the position of the last word that it has read. */
    private int readWrite(int start) {
        String verb = words.get(start);
        int name = afterFillers(start + 1);
        List<String> between = words.subList(start + 1, name);
        if (Set.of("create", "drop", "alter").contains(verb) && !between.contains("table")) {
            return start;
        }
        // Only a database that has the table can drop it, unless the statement says otherwise.
        boolean replaces = verb.equals("truncate")
                || (verb.equals("drop") && words.contains("exists"))
                || (verb.equals("delete") && !words.contains("where"));
        Access access = replaces ? Access.REPLACE : Access.UPDATE;
        String told = verb.equals("create") && between.contains("exists") ? TableUse.CREATE_IF_MISSING : verb;
        int last = add(name, told, access);
        while ((verb.equals("drop") || verb.equals("truncate")) && at(last + 1).equals(",")) {
            last = add(last + 2, told, access);
        }
        return last;
    }

    /** Adds the table whose name begins there, without its schema. Returns the position of the last word that it has read. */
    private int add(int start, String verb, Access access) {
        if (at(start).isEmpty() || ".,()".contains(at(start))) {
            return start - 1;
        }
        int last = start;
        while (at(last + 1).equals(".")) {
            last += 2;
        }
        uses.add(new TableUse(at(last).replaceAll("^[\"`\\[]|[\"`\\]]$", ""), verb, access, words.hashCode()));
        return last;
    }

    private int afterFillers(int start) {
        int position = start;
        while (FILLERS.contains(at(position))) {
            position++;
        }
        return position;
    }

    private String at(int position) {
        return position < words.size() ? words.get(position) : "";
    }
}
