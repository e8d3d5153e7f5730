package dev.belljar.cases;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DisplayNameGenerator;

/**
 * Shows the camel-case names of test classes and methods as words.
 *
 * <pre>{@code
 * @DisplayNameGeneration(SentenceNames.class)
 * class SentenceNamesExampleTest {
 *
 *     @Test
 *     void parsesHTTPHeaderWith2Values(TestInfo test) {
 *         assertEquals("parses HTTP header with 2 values", test.getDisplayName());
 *     }
 * }
 * }</pre>
 *
 * <p>Subclasses and nested classes inherit {@code @DisplayNameGeneration}. To select the generator for all tests, name
 * it in the setting {@code junit.jupiter.displayname.generator.default}. A {@code @DisplayName} wins over the generated
 * name. The generator has no state, and its names do not depend on the default locale.
 *
 * @since 0.1.0
 */
public final class SentenceNames implements DisplayNameGenerator {

    /** {@code URLs} and {@code APIs} are plurals, but {@code HTTPIs} and {@code JSONAs} are two words each. */
    private static final String PLURAL_ACRONYM = "(?:API|URI|[CG]?UI|CLI|KPI|SLA|\\p{Lu}+[\\p{Lu}&&[^AI]])s(?!\\p{Ll})";

    private static final String ACRONYM = "\\p{Lu}{2,}(?!\\p{Ll})\\p{Nd}*";
    private static final String ORDINAL = "\\p{Nd}+(?:st|nd|rd|th)(?!\\p{Ll})";
    private static final String PLAIN_WORD = "\\p{Lu}?[^\\p{Lu}\\p{Nd}_$\\s]+";
    private static final Pattern WORD = Pattern.compile(
            "(?<acronym>" + PLURAL_ACRONYM + "|" + ACRONYM + ")|" + ORDINAL + "|\\p{Nd}+|" + PLAIN_WORD + "|\\p{Lu}");

    /**
     * Creates the generator, as JUnit does.
     *
     * @since 0.1.0
     */
    public SentenceNames() {}

    @Override
    public String generateDisplayNameForClass(Class<?> testClass) {
        String sentence = sentence(testClass.getSimpleName());
        int first = sentence.offsetByCodePoints(0, 1);
        return sentence.substring(0, first).toUpperCase(Locale.ROOT) + sentence.substring(first);
    }

    @Override
    public String generateDisplayNameForNestedClass(List<Class<?>> enclosingInstanceTypes, Class<?> nestedClass) {
        return sentence(nestedClass.getSimpleName());
    }

    @Override
    public String generateDisplayNameForMethod(
            List<Class<?>> enclosingInstanceTypes, Class<?> testClass, Method testMethod) {
        return sentence(testMethod.getName());
    }

    static String sentence(String name) {
        // A name with blanks, as Kotlin allows, is a sentence already.
        if (name.contains(" ")) {
            return name;
        }
        List<String> words = new ArrayList<>();
        for (Matcher matcher = WORD.matcher(name); matcher.find(); ) {
            String word = matcher.group();
            boolean keepsCase = matcher.group("acronym") != null || (word.length() == 1 && !word.equals("A"));
            words.add(keepsCase ? word : word.toLowerCase(Locale.ROOT));
        }
        return words.isEmpty() ? '"' + name + '"' : String.join(" ", words);
    }
}
