package com.example.billing;

import dev.belljar.Deterministic;
import dev.belljar.console.WithConsole;
import dev.belljar.network.WithoutNetwork;
import dev.belljar.properties.WithProperty;
import dev.belljar.time.WithClock;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The team's annotation for unit tests: one word gives a test class the house rules. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Deterministic
@WithConsole
@WithoutNetwork
@WithClock(value = "2025-01-31 09:00", zone = "Europe/Berlin")
@WithProperty(key = "billing.currency", value = "EUR")
@interface BillingUnitTest {}
