package shop;

import java.util.Locale;

final class Prices {

    static boolean localized;

    private Prices() {}

    static String show(double price) {
        return String.format(localized ? Locale.getDefault() : Locale.ROOT, "%.2f", price);
    }
}
