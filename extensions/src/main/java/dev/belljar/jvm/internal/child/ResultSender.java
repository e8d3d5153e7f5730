package dev.belljar.jvm.internal.child;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.jvm.internal.NodeIds;
import dev.belljar.jvm.internal.Side;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.reporting.FileEntry;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.ClasspathResourceSource;
import org.junit.platform.engine.support.descriptor.FilePosition;
import org.junit.platform.engine.support.descriptor.FileSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.descriptor.UriSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells the parent what the child's launcher sees. */
final class ResultSender implements TestExecutionListener {

    private final ParentLink parent;
    private final ChildState state;
    private @Nullable TestPlan plan;

    ResultSender(ParentLink parent, ChildState state) {
        this.parent = parent;
        this.state = state;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        plan = started;
    }

    @Override
    public void dynamicTestRegistered(TestIdentifier node) {
        String type = node.getUniqueIdObject().getLastSegment().getType();
        if (type.equals(PrivateNames.DYNAMIC_CONTAINER_SEGMENT) || type.equals(PrivateNames.DYNAMIC_TEST_SEGMENT)) {
            boolean inherited =
                    node.getSource().equals(requireNonNull(plan).getParent(node).flatMap(TestIdentifier::getSource));
            String source =
                    inherited ? "" : node.getSource().map(ResultSender::uriOf).orElse("");
            state.report(new Message(
                    node.isTest() ? Kind.DYNAMIC_TEST : Kind.DYNAMIC_CONTAINER,
                    idOf(node),
                    node.getDisplayName(),
                    source));
        }
    }

    @Override
    public void executionSkipped(TestIdentifier node, String reason) {
        state.report(new Message(Kind.DISABLED, idOf(node), reason));
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        Throwable thrown = result.getThrowable().orElse(null);
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            state.noteFailure();
        } else if (thrown != null && Side.NOT_WANTED.equals(thrown.getMessage())) {
            // Nobody will look at it, and a restart passes over many tests.
            thrown = null;
        }
        state.report(node.isTest() ? Kind.TEST_ENDED : Kind.CONTAINER_ENDED, idOf(node), thrown);
    }

    @Override
    public void reportingEntryPublished(TestIdentifier node, ReportEntry entry) {
        parent.send(new Message(Kind.ENTRY, Message.pairsOf(entry.getKeyValuePairs())));
    }

    @Override
    public void fileEntryPublished(TestIdentifier node, FileEntry file) {
        parent.send(new Message(
                Kind.FILE, file.getPath().toString(), file.getMediaType().orElse("")));
    }

    private static String idOf(TestIdentifier node) {
        return NodeIds.of(node.getUniqueId());
    }

    /** Returns what the test's author has given JUnit, which an IDE jumps to. */
    private static String uriOf(TestSource source) {
        if (source instanceof FileSource file) {
            return file.getUri()
                    + file.getPosition()
                            .map(position -> "?" + queryOf(position))
                            .orElse("");
        }
        if (source instanceof UriSource any) {
            return any.getUri().toString();
        }
        try {
            if (source instanceof ClasspathResourceSource resource) {
                return new URI(
                                "classpath",
                                null,
                                "/" + resource.getClasspathResourceName(),
                                resource.getPosition()
                                        .map(ResultSender::queryOf)
                                        .orElse(null),
                                null)
                        .toString();
            }
            if (source instanceof ClassSource type) {
                return new URI(
                                "class",
                                type.getClassName()
                                        + type.getPosition()
                                                .map(position -> "?" + queryOf(position))
                                                .orElse(""),
                                null)
                        .toString();
            }
            return source instanceof MethodSource method
                    ? new URI(
                                    "method",
                                    method.getClassName(),
                                    method.getMethodName() + "("
                                            + Objects.requireNonNullElse(method.getMethodParameterTypes(), "") + ")")
                            .toString()
                    : "";
        } catch (URISyntaxException e) {
            return "";
        }
    }

    private static String queryOf(FilePosition position) {
        return "line=" + position.getLine()
                + position.getColumn().map(column -> "&column=" + column).orElse("");
    }
}
