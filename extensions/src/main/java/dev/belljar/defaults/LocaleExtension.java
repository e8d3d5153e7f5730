package dev.belljar.defaults;

import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.scope.Scope;
import java.util.Locale;

/** Applies {@link WithLocale}. */
final class LocaleExtension extends FeatureExtension {

    LocaleExtension() {
        super(scope -> scope.annotations()
                .nearest(WithLocale.class, "value", WithLocale::value, null)
                .ifPresent(tag -> apply(scope, tag.parse(LanguageTags::parse))));
    }

    private static void apply(Scope scope, Locale locale) {
        Locale general = Locale.getDefault();
        Locale display = Locale.getDefault(Locale.Category.DISPLAY);
        Locale format = Locale.getDefault(Locale.Category.FORMAT);
        scope.onClose(() -> {
            Locale.setDefault(general);
            Locale.setDefault(Locale.Category.DISPLAY, display);
            Locale.setDefault(Locale.Category.FORMAT, format);
        });
        Locale.setDefault(locale);
        scope.note().add("locale", locale::toLanguageTag);
    }
}
