package dev.belljar.hunt.settings;

import dev.belljar.internal.text.Text;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * This hunt's part of a search that several share.
 *
 * @param number from 1 to the count
 */
public record Shard(int number, int count) {

    public static final Shard WHOLE = new Shard(1, 1);
    private static final Pattern FORM = Pattern.compile("(\\d{1,4}) */ *(\\d{1,4})");

    static Shard parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (1 <= shard.number && shard.number <= shard.count) {
                return shard;
            }
        }
        throw new IllegalArgumentException("cannot read " + Text.quote(text)
                + " as a shard. Write \"2/8\" for the second of eight jobs, counting from 1.");
    }

    /** Whether the work of this name is this shard's. Only the name decides, since jobs may see tests in different orders. */
    public boolean owns(String name) {
        return new SplittableRandom(name.hashCode()).nextInt(count) == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
