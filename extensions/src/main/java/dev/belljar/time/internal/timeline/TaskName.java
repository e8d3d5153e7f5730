package dev.belljar.time.internal.timeline;

/** Names a task in messages, without holding on to it. */
public record TaskName(String text, CallSite origin) {

    @Override
    public String toString() {
        return text;
    }
}
