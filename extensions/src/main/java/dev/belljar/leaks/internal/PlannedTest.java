package dev.belljar.leaks.internal;

import dev.belljar.internal.Site;
import dev.belljar.internal.TestSources;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/** Describes a node from what the launcher knows of it. */
record PlannedTest(TestIdentifier identifier, @Nullable Node parent, Ignores configured) implements Node.Description {

    private static final Pattern NUMBER = Pattern.compile("#\\d+");

    @Override
    public String name() {
        String numbers = identifier.getUniqueIdObject().getSegments().stream()
                .map(UniqueId.Segment::getValue)
                .filter(NUMBER.asMatchPredicate())
                .map(number -> "[" + number.substring(1) + "]")
                .collect(Collectors.joining());
        TestSource source = identifier.getSource().orElse(null);
        if (source instanceof MethodSource method) {
            return method.getClassName() + "#" + method.getMethodName() + numbers;
        }
        if (source instanceof ClassSource type && !identifier.isTest()) {
            return type.getClassName() + numbers;
        }
        return (parent == null ? "" : parent.description.name() + "#") + identifier.getDisplayName();
    }

    @Override
    public Ignores ignores() {
        try {
            return site().map(configured::at).orElse(configured);
        } catch (JUnitException badAnnotationOrNoSuchMethod) {
            return configured;
        }
    }

    /** Any engine may have its own kind of class-level clean-up. */
    @Override
    public boolean cleansUp() {
        return true;
    }

    private Optional<Site> site() {
        Optional<Site> outer =
                parent != null && parent.description instanceof PlannedTest test ? test.site() : Optional.empty();
        return identifier
                .getSource()
                .flatMap(TestSources::elementOf)
                .map(element -> outer.map(site -> site.at(element)).orElseGet(() -> Site.of(element)))
                .or(() -> outer);
    }
}
