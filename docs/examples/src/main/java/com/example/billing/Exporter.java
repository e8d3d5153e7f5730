package com.example.billing;

/** A command that reads its region once, and exits if it is called wrongly. */
public final class Exporter {

    public static final String REGION = System.getenv().getOrDefault("EXPORT_REGION", "local");

    private Exporter() {}

    public static void main(String[] arguments) {
        if (arguments.length > 0) {
            System.err.println("Unknown option " + arguments[0]);
            System.exit(2);
        }
        System.out.println("Exported to " + REGION);
    }
}
