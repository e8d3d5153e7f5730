package dev.belljar.hunt.why;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Spelling;
import dev.belljar.internal.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** Finds a test by its name as Surefire, Gradle or an IDE prints it, so that the name can be pasted with what stands around it. */
final class TestNames {

    private static final Pattern IN_FRONT =
            Pattern.compile("^(\\[(ERROR|WARNING|INFO)]\\s*)?(Run \\d+: )?(java:(test|suite)://)?");

    /** Surefire's {@code CartTest>BaseTest.adds}, for a method that is inherited. */
    private static final Pattern BASE_CLASS = Pattern.compile("(?<=^[\\w.$]{1,500})>[\\w$]+(?=\\.)");

    /** JUnit 4's {@code adds(shop.CartTest)}. */
    private static final Pattern CLASS_BEHIND = Pattern.compile("(.+?) ?\\(([\\w.$]+)\\)(\\s.*|:.*)?");

    private static final Pattern SEPARATOR = Pattern.compile(" > |::|[#$/,]");

    /** A line number, or the result. */
    private static final String REMARK = ":\\d.*|\\s+(FAILED|--|-\\s|\u00bb|<<<|Time elapsed).*";

    /** Parameters, or the number or name of a case. */
    private static final Pattern BEHIND_METHOD = Pattern.compile("(?s)|\\s?[(\\[{].*|\\..*|" + REMARK);

    /** The names under which tools report a failure of the class's own code. Surefire also prints the set-up method with its line. */
    private static final Pattern BEHIND_CLASS = Pattern.compile(
            "(?s)(\\.(initializationError|executionError|classMethod|<\\w+>|\\w+(?=:\\d)))?(" + REMARK + ")?");

    private final TestOrders orders;

    TestNames(TestOrders orders) {
        this.orders = orders;
    }

    /** Returns all tests of the method or class, and throws an {@link IllegalArgumentException} if the name fits several. */
    List<SelectedTest> find(String given) {
        String text =
                BASE_CLASS.matcher(IN_FRONT.matcher(given).replaceFirst("")).replaceFirst("");
        Matcher reversed = CLASS_BEHIND.matcher(text);
        List<String> names = Stream.<Supplier<List<String>>>of(
                        () -> namesOf(test -> test.name().equals(given), SelectedTest::name),
                        () -> methodsIn(plain(text), this::classNamesOf),
                        // Surefire may print a nested test under its outermost class.
                        () -> methodsIn(plain(text), test -> withAndWithoutPackage(test.outermostClass())),
                        () -> reversed.matches()
                                ? methodsIn(plain(reversed.group(2) + "." + reversed.group(1)), this::classNamesOf)
                                : List.of(),
                        () -> classesIn(plain(text)),
                        () -> namesOf(
                                test -> lengthAtStart(plain(text), methodNamesOf(test), BEHIND_METHOD) > 0,
                                SelectedTest::name))
                .map(Supplier::get)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (names.size() > 1) {
            throw new IllegalArgumentException(Text.quote(given) + " fits several tests: "
                    + Listing.of(names, Text::escape) + ". Give one of these.");
        }
        return orders.normal().stream()
                .filter(test -> names.stream().anyMatch(name -> test.name().equals(name) || isIn(test, name)))
                .toList();
    }

    /** Says what may have been meant by a name that fits no test. */
    Optional<String> closestTo(String given) {
        return Spelling.closest(
                given,
                orders.normal().stream()
                        .flatMap(test -> Stream.of(test.name(), new ShortNames(List.of()).ofTest(test.name())))
                        .toList());
    }

    static boolean isIn(SelectedTest test, String className) {
        return test.className().equals(className) || test.className().startsWith(className + "$");
    }

    /** The longest name wins, since a Kotlin name or a display name may begin with another. */
    private List<String> methodsIn(String text, Function<SelectedTest, Stream<String>> classNames) {
        Map<SelectedTest, Integer> lengths = new HashMap<>();
        for (SelectedTest test : orders.normal()) {
            Stream<String> names =
                    classNames.apply(test).flatMap(type -> methodNamesOf(test).map(method -> type + "." + method));
            lengths.put(test, lengthAtStart(text, names, BEHIND_METHOD));
        }
        int longest = Math.max(1, lengths.values().stream().reduce(0, Math::max));
        return namesOf(test -> lengths.getOrDefault(test, 0) == longest, SelectedTest::name);
    }

    private List<String> classesIn(String text) {
        List<String> own =
                namesOf(test -> lengthAtStart(text, classNamesOf(test), BEHIND_CLASS) > 0, SelectedTest::className);
        return own.isEmpty()
                ? namesOf(
                        test -> lengthAtStart(text, withAndWithoutPackage(test.outermostClass()), BEHIND_CLASS) > 0,
                        SelectedTest::outermostClass)
                : own;
    }

    private List<String> namesOf(Predicate<SelectedTest> fits, Function<SelectedTest, String> name) {
        return orders.normal().stream().filter(fits).map(name).distinct().toList();
    }

    private Stream<String> classNamesOf(SelectedTest test) {
        Deque<String> shown = new ArrayDeque<>();
        for (Optional<TestDescriptor> each = orders.descriptorOf(test).getParent();
                each.isPresent();
                each = each.get().getParent()) {
            if (each.get().getSource().orElse(null) instanceof ClassSource) {
                shown.push(each.get().getDisplayName());
            }
        }
        return Stream.concat(
                withAndWithoutPackage(test.className()), Stream.of(String.join(".", shown), String.join(" ", shown)));
    }

    private Stream<String> methodNamesOf(SelectedTest test) {
        return Stream.concat(
                Stream.ofNullable(test.method()),
                Stream.of(orders.descriptorOf(test).getDisplayName().replaceFirst("\\(.*\\)$", "")));
    }

    private static Stream<String> withAndWithoutPackage(String className) {
        return Stream.of(className, Names.withoutPackage(className));
    }

    /** Returns the length of the longest name with which the text begins, or 0. A question mark in the text stands for any character. */
    private static int lengthAtStart(String text, Stream<String> names, Pattern rest) {
        return names.map(TestNames::plain)
                .filter(name -> name.length() <= text.length()
                        && IntStream.range(0, name.length())
                                .allMatch(i -> text.charAt(i) == name.charAt(i) || text.charAt(i) == '?')
                        && rest.matcher(text.substring(name.length())).matches())
                .mapToInt(String::length)
                .reduce(0, Math::max);
    }

    private static String plain(String name) {
        return SEPARATOR.matcher(name).replaceAll(".");
    }
}
