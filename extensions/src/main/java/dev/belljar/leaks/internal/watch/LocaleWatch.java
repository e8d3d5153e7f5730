package dev.belljar.leaks.internal.watch;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The three default locales. */
final class LocaleWatch implements Watch {

    @Override
    public Map<?, ?> read() {
        return Map.of(
                "default",
                Locale.getDefault(),
                "display",
                Locale.getDefault(Locale.Category.DISPLAY),
                "format",
                Locale.getDefault(Locale.Category.FORMAT));
    }

    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        return value instanceof Locale locale ? locale.toLanguageTag() : null;
    }

    @Override
    public String fix(Object key) {
        return "@WithLocale";
    }
}
