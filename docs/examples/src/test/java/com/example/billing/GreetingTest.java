package com.example.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import java.util.Scanner;
import org.junit.jupiter.api.Test;

class GreetingTest {

    // The code under test.
    static void greet() {
        String name = new Scanner(System.in, UTF_8).nextLine();
        System.out.print("Hello, " + name);
    }

    @Test
    @WithConsole(input = "world\n")
    void repeatsTheName(CapturedConsole console) {
        greet();

        assertEquals("Hello, world", console.out());
    }
}
