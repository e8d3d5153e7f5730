package dev.belljar.cases.internal.rendering;

import dev.belljar.internal.text.Text;
import java.lang.reflect.Proxy;

/** Names a class without the numbers that compilers and the JVM give to those they generate. */
public final class TypeNames {

    private TypeNames() {}

    /** Returns the simple name, or that of the type for which a lambda, proxy or anonymous class stands. */
    public static String of(Class<?> type) {
        if (!type.isAnonymousClass() && !isGenerated(type)) {
            return Text.escape(type.getSimpleName());
        }
        Class<?> parent = type.getSuperclass();
        Class<?>[] interfaces = type.getInterfaces();
        return of((parent == Object.class || parent == Proxy.class) && interfaces.length > 0 ? interfaces[0] : parent);
    }

    /** Returns the name as source code without imports has it, which tells {@code java.sql.Date} from {@code java.util.Date}. */
    static String qualified(Class<?> type) {
        String canonical = isGenerated(type) ? null : type.getCanonicalName();
        return canonical == null || type.getPackageName().equals("java.lang") ? of(type) : canonical;
    }

    static boolean isGenerated(Class<?> type) {
        return type.isHidden()
                || type.isSynthetic()
                || Proxy.isProxyClass(type)
                || type.getName().contains("$MockitoMock$");
    }
}
