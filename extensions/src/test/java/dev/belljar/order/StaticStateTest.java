package dev.belljar.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;

class StaticStateTest {

    static class Late {
        static final List<String> LIST = new ArrayList<>();
        static final int NUMBER = 1;
        static final String TEXT = "constant";
        int ofInstance;
    }

    @Test
    @WithLocale("de")
    @WithTimeZone("UTC")
    void seesTheDefaultsAndAClassOfTheProjectOnceItIsInitialised() {
        ForkPlan plan =
                new ForkPlan(ForkPlan.Mode.SCANNING, List.of(), Map.of(), Map.of(), List.of(), List.of("dev.belljar."));
        StaticState state =
                new StaticState(() -> new Class<?>[] {Late.class, ClassPath.class, MethodOrderer.Random.class}, plan);

        Locale.setDefault(Locale.KOREA);
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Seoul"));
        Late.LIST.add(new MethodOrderer.Random().getClass().getName());

        assertThat(state.scan(StateChange.Phase.TEST))
                .map(change -> change.field().replaceFirst(".*\\$", "") + " " + change.first())
                .containsExactly("Late.LIST true", "the default locale false", "the default time zone false");
        assertThat(state.scan(StateChange.Phase.TEST)).isEmpty();
    }
}
