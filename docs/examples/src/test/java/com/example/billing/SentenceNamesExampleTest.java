package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.cases.SentenceNames;
import org.junit.jupiter.api.DisplayNameGeneration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

@DisplayNameGeneration(SentenceNames.class)
class SentenceNamesExampleTest {

    @Test
    void parsesHTTPHeaderWith2Values(TestInfo test) {
        assertEquals("parses HTTP header with 2 values", test.getDisplayName());
    }
}
