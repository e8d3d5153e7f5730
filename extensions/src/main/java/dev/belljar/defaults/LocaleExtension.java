package dev.belljar.defaults;

import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.platform.DefaultLocales;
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
        scope.onClose(DefaultLocales.current()::restore);
        Locale.setDefault(locale);
        scope.note().add("locale", locale::toLanguageTag);
    }
}
