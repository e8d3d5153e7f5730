package dev.belljar.cases.internal.binding;

/** The attributes of {@code @CaseTest} other than its name pattern. */
public record CaseOptions(boolean quoteTextArguments, boolean autoCloseArguments, boolean allowZeroInvocations) {}
