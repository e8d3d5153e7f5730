package com.example.billing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;

/** Asks for a customer on the console, and prints what is overdue. */
public final class Statement {

    private Statement() {}

    public static void print(List<Invoice> overdue) throws IOException {
        String customer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        long total = overdue.stream().mapToLong(Invoice::amount).sum();
        System.out.printf("%s owes %,d%n", customer, total);
    }
}
