package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.platform.Router;
import dev.belljar.internal.text.Secrets;
import dev.belljar.internal.text.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The JVM's own system properties, behind any test's view. */
final class PropertyWatch implements Watch {

    private static final Pattern SET_BY_JDK = Pattern.compile(PrivateNames.LAZY_JDK_PROPERTIES);

    @Override
    public Map<?, ?> read() {
        Map<Object, Object> values = new HashMap<>(128);
        Router.behind(System.getProperties())
                .forEach((key, value) -> values.put(key, value instanceof String ? value : new ByIdentity(value)));
        // The time zone watch has what this stands for.
        values.remove("user.timezone");
        return values;
    }

    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        return value == null ? null : Secrets.mask(key.toString(), value.toString());
    }

    @Override
    public boolean isHarmless(Object key, @Nullable Object before, @Nullable Object after) {
        return (before == null && SET_BY_JDK.matcher(key.toString()).matches()) || registersJimfs(key, before, after);
    }

    /** Jimfs adds its URL handler once per JVM, in whichever test first uses in-memory storage. */
    private static boolean registersJimfs(Object key, @Nullable Object before, @Nullable Object after) {
        return key.equals("java.protocol.handler.pkgs")
                && ((before == null ? "" : before + "|") + "com.google.common").equals(after);
    }

    @Override
    public String fix(Object key) {
        return "@WithProperty(key = " + Text.quote(name(key)) + ", ...) or @Deterministic";
    }
}
