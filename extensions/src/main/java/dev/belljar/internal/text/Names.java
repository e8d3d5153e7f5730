package dev.belljar.internal.text;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Parameter;
import java.util.function.Predicate;

/** Names program elements in messages. */
public final class Names {

    private Names() {}

    /** Returns, say, {@code InvoiceTest.totals} or {@code parameter clock of InvoiceTest.totals}. */
    public static String of(AnnotatedElement element) {
        if (element instanceof Parameter parameter) {
            return "parameter " + parameter.getName() + " of " + of(parameter.getDeclaringExecutable());
        }
        if (element instanceof Constructor<?> constructor) {
            return "the constructor of " + of(constructor.getDeclaringClass());
        }
        if (element instanceof Member member) {
            return of(member.getDeclaringClass()) + "." + member.getName();
        }
        return element instanceof Class<?> type ? type.getSimpleName() : element.toString();
    }

    /** Returns, say, {@code Bank.pay(Bank.java:12)}. */
    public static String of(StackWalker.StackFrame frame) {
        return of(frame.toStackTraceElement());
    }

    /** Returns, say, {@code Bank.pay(Bank.java:12)}. */
    public static String of(StackTraceElement frame) {
        String place = frame.getFileName() == null
                ? "Unknown Source"
                : frame.getFileName() + (frame.getLineNumber() < 0 ? "" : ":" + frame.getLineNumber());
        return Text.escape(withoutPackage(frame.getClassName()) + "." + frame.getMethodName() + "(" + place + ")");
    }

    /** Returns the binary name without its package, such as {@code InvoiceTest$Overdue}. */
    public static String withoutPackage(String className) {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    /** Returns the innermost frame of this thread whose class is not to be skipped, such as {@code Bank.pay(Bank.java:12)}. */
    public static String caller(Predicate<String> skipClass) {
        return StackWalker.getInstance()
                .walk(frames -> frames.skip(1)
                        .filter(frame -> !skipClass.test(frame.getClassName()))
                        .findFirst())
                .map(Names::of)
                .orElse("the JDK");
    }
}
