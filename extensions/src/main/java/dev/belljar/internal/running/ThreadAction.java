package dev.belljar.internal.running;

/**
 * What a shared thread did, as one test sees it. The parts are joined only for a failure's note.
 *
 * @param verb such as {@code read}
 * @param object such as a property's key; it may be the user's text
 * @param outcome the rest of the sentence, from its first blank or comma
 * @param advice what to do if the thread works for the test
 */
public record ThreadAction(String verb, String object, String outcome, String advice) {

    /** The advice that fits every feature. */
    public static final String CARRY =
            "If such a thread works for this test, wrap its executor with TestProperties.carryInto.";

    /** Returns the action as the test sees it that started the thread, and that therefore bears its effect. */
    public static ThreadAction perhapsForAnother(String verb, String object) {
        return new ThreadAction(
                verb,
                object,
                ", perhaps for a test beside this one",
                "If other tests use such a thread, have them wrap its executor with TestProperties.carryInto.");
    }
}
