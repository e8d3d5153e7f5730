package com.example.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import java.util.Scanner;
import org.junit.jupiter.api.Test;

class ConsoleExamplesTest {

    @Test
    @WithConsole(input = "yes\n")
    void readsItsInput() {
        assertEquals("yes", new Scanner(System.in, UTF_8).nextLine());
    }

    @Test
    @WithConsole
    void capturesWarnings(CapturedConsole console) {
        System.err.print("disk full");

        assertEquals("disk full", console.err());
    }
}
