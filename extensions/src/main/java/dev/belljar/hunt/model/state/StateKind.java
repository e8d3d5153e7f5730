package dev.belljar.hunt.model.state;

import java.util.List;

/** What tests can share. The name of a piece of state begins with the words of its kind, as {@code table product} does. */
public enum StateKind {
    PROPERTY("system property "),
    LOCALE("the default locale"),
    TIME_ZONE("the default time zone"),
    BEAN_FIELD("bean field "),
    /** A field of a test class that has one instance for all its tests. */
    INSTANCE_FIELD("instance field "),
    TABLE("table "),
    FILE("file "),
    /** Which entries a folder has. */
    FOLDER("folder "),
    PORT("port "),
    STATIC_MOCK("static mock of "),
    CONSTRUCTION_MOCK("construction mock of "),
    /** The moment at which a class is initialised. */
    INITIALISER("initialiser of "),
    STATIC_FIELD("");

    private static final List<StateKind> ALL = List.of(values());

    private final String prefix;

    StateKind(String prefix) {
        this.prefix = prefix;
    }

    public static StateKind of(String name) {
        for (StateKind kind : ALL) {
            if (name.startsWith(kind.prefix)) {
                return kind;
            }
        }
        return STATIC_FIELD;
    }

    /** Returns the name without the words of its kind. */
    public static String subjectOf(String name) {
        return name.substring(of(name).prefix.length());
    }

    public String named(String subject) {
        return prefix + subject;
    }

    public boolean includes(String name) {
        return of(name) == this;
    }

    public boolean isInMemory() {
        return isField() || this == PROPERTY || this == LOCALE || this == TIME_ZONE;
    }

    public boolean isField() {
        return this == STATIC_FIELD || this == BEAN_FIELD || this == INSTANCE_FIELD;
    }
}
