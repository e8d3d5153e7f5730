package com.example.billing;

import java.util.Currency;

/** The terms of payment, which operators set as system properties. */
public final class Terms {

    private Terms() {}

    public static Currency currency() {
        return Currency.getInstance(System.getProperty("billing.currency", "USD"));
    }

    public static int daysToPay() {
        return Integer.getInteger("billing.days", 30);
    }
}
