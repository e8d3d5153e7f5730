package com.example.billing;

import dev.belljar.Deterministic;
import dev.belljar.console.WithConsole;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.network.WithoutNetwork;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** The team's annotation for tests that talk to servers of their own, far from the developers' locale and zone. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Tag("integration")
@Deterministic
@WithConsole
@WithoutNetwork(allowLoopback = true)
@WithLocale("tr-TR")
@WithTimeZone("Asia/Kathmandu")
@interface BillingIntegrationTest {}
