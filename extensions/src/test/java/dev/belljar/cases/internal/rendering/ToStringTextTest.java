package dev.belljar.cases.internal.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.io.StringReader;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A name says no less than {@code toString}. */
class ToStringTextTest {

    private static String show(Object value) {
        return Rendering.of(value, Renderers.NONE);
    }

    private static Object proxy(Function<Object, String> text) {
        return Proxy.newProxyInstance(
                null, new Class<?>[] {Runnable.class}, (self, method, arguments) -> text.apply(self));
    }

    @Test
    void aProxyShowsItsTextWithoutGeneratedNames() {
        Function<Object, String> identity =
                self -> self.getClass().getName() + "@" + Integer.toHexString(System.identityHashCode(self));

        assertThat(show(List.of(
                        proxy(self -> "slow"), proxy(identity), proxy(self -> identity.apply(self) + " (idle)"))))
                .isEqualTo("[slow, <Runnable>, Runnable (idle)]");
    }

    @SuppressWarnings("serial")
    static class Cart extends ArrayList<String> {
        @Override
        public String toString() {
            return "Ana's cart";
        }
    }

    @Test
    void aContainerOrStreamShowsATextThatIsMoreThanAListing() {
        StringReader reader = new StringReader("") {
            @Override
            public String toString() {
                return "empty file";
            }
        };

        assertThat(show(List.of(new Cart(), reader, Iterables.cycle(1))))
                .isEqualTo("[Ana's cart, empty file, [1] (cycled)]");
    }

    @Test
    void aMereListingIsStillQuotedSortedAndMasked() {
        assertThat(show(ImmutableMap.of("password", "x", "a", "1"))).isEqualTo("{\"a\" = \"1\", \"password\" = ***}");
        assertThat(show(Maps.immutableEntry("password", "x"))).isEqualTo("\"password\" = ***");
    }

    record Card(String number) {
        @Override
        public final String toString() {
            return "ends in " + number.substring(4);
        }
    }

    @Test
    void aRecordsFinalMethodCountsIfSomeoneWroteIt() {
        assertThat(show(new Card("12345678"))).isEqualTo("ends in 5678");
    }

    @Test
    void classesOfOneNameDiffer() {
        assertThat(show(List.of(Date.class, java.sql.Date.class, int[].class)))
                .isEqualTo("[java.util.Date.class, java.sql.Date.class, int[].class]");
    }
}
