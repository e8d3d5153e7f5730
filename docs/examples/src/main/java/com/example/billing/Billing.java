package com.example.billing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.random.RandomGenerator;

/** Issues invoices, files them in a folder, and knows which are overdue. */
public final class Billing {

    private final Clock clock;
    private final RandomGenerator random;
    private final Path folder;
    private final List<Invoice> open = new CopyOnWriteArrayList<>();

    public Billing(Clock clock, RandomGenerator random, Path folder) {
        this.clock = clock;
        this.random = random;
        this.folder = folder;
    }

    public Invoice issue(long amount) {
        Invoice invoice = new Invoice(
                unusedId(), amount, Terms.currency(), LocalDate.now(clock).plusDays(Terms.daysToPay()));
        try {
            Files.writeString(fileOf(invoice.id()), amount + " " + invoice.currency() + " by " + invoice.due());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        open.add(invoice);
        return invoice;
    }

    public void pay(Invoice invoice) {
        open.remove(invoice);
    }

    public List<Invoice> overdue() {
        LocalDate today = LocalDate.now(clock);
        return open.stream().filter(invoice -> today.isAfter(invoice.due())).toList();
    }

    private String unusedId() {
        String id = "INV-" + random.nextInt(1000, 10_000);
        return Files.exists(fileOf(id)) ? unusedId() : id;
    }

    private Path fileOf(String id) {
        return folder.resolve(id + ".txt");
    }
}
