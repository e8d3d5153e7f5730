package dev.belljar.manual;

import static dev.belljar.manual.Repository.read;
import static dev.belljar.manual.Repository.textsIn;
import static dev.belljar.manual.Repository.typeIn;
import static dev.belljar.manual.Repository.unindented;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the Javadoc of the public types to code that the build compiles and runs, and to the releases. */
class JavadocTest {

    private static final Pattern OPENING = Pattern.compile("(?s)(.*?)\n\n<pre>\\{@code\n(.*?)\n}</pre>");
    private static final Pattern DOCUMENTED =
            Pattern.compile("(?s)/\\*\\*(.*?)\\*/\\s*(?:@(?!interface)[^\n]*\\s*)*([^\n]*)");
    private static final List<String> EXAMPLES = textsIn("docs/examples/src/test/java/com");

    @ParameterizedTest
    @MethodSource("dev.belljar.manual.Repository#entryTypes")
    void opensWithOneSentenceAndACompiledExampleOfTheType(Path source) {
        String javadoc = unindented(read(source))
                .replaceFirst("(?s).*?/\\*\\*\\s(.*?)\\*/.*", "$1")
                .replaceAll("(?m)^\\* ?", "");
        Matcher opening = OPENING.matcher(javadoc);

        assertThat(opening.lookingAt()).as("has an example").isTrue();
        assertThat(opening.group(1)).endsWith(".").doesNotContainPattern("\\.\\s");
        String example = unindented(opening.group(2));
        assertThat(example).containsPattern("\\b" + typeIn(source) + "\\b");
        assertThat(EXAMPLES.stream().anyMatch(text -> text.contains(example)))
                .as(example)
                .isTrue();
    }

    /** Doclint sees to it that each has a comment, unless it overrides a method. */
    @ParameterizedTest
    @MethodSource("dev.belljar.manual.Repository#entryTypes")
    void eachPublicTypeAndMethodNamesTheVersionThatBroughtIt(Path source) {
        String text = read(source);
        boolean allArePublic = text.contains("\npublic @interface") || text.contains("\npublic interface");

        assertThat(DOCUMENTED
                        .matcher(text)
                        .results()
                        .filter(comment -> allArePublic || comment.group(2).startsWith("public ")))
                .isNotEmpty()
                .allSatisfy(comment -> assertThat(comment.group(1).replaceFirst("(?s).*@since (\\S+).*", "$1"))
                        .as("@since of " + comment.group(2))
                        .isIn(Repository.versions()));
    }
}
