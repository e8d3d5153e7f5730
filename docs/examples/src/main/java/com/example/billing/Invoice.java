package com.example.billing;

import java.time.LocalDate;
import java.util.Currency;

/** A demand for payment. */
public record Invoice(String id, long amount, Currency currency, LocalDate due) {}
