package dev.belljar.internal.fork;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows the options that a JVM refuses together. Of two others, the later one simply wins. */
final class OptionConflicts {

    private static final String SIZE = "(\\d{1,15})([kKmMgGtT]?)";
    private static final Pattern LARGEST_HEAP = Pattern.compile("(?:-Xmx|-XX:MaxHeapSize=)" + SIZE);
    private static final Pattern PART_OF_HEAP =
            Pattern.compile("(?:-Xms|-Xmn|-XX:(?:InitialHeap|MinHeap|SoftMaxHeap|New|MaxNew)Size=)" + SIZE);
    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC");

    private OptionConflicts() {}

    static boolean between(String one, String other) {
        return exceeds(one, other)
                || exceeds(other, one)
                || (COLLECTOR.matcher(one).matches() && COLLECTOR.matcher(other).matches());
    }

    private static boolean exceeds(String part, String largest) {
        Matcher ofPart = PART_OF_HEAP.matcher(part);
        Matcher ofLargest = LARGEST_HEAP.matcher(largest);
        return ofPart.matches() && ofLargest.matches() && bytes(ofPart) > bytes(ofLargest);
    }

    private static double bytes(Matcher size) {
        int power = List.of("", "k", "m", "g", "t").indexOf(size.group(2).toLowerCase(Locale.ROOT));
        return Long.parseLong(size.group(1)) * Math.pow(1024, power);
    }
}
