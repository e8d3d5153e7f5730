package dev.belljar.order.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.internal.fork.ClassPath;
import dev.belljar.order.model.ProjectCode;
import dev.belljar.order.model.StateChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
        ProjectCode project = new ProjectCode(List.of(), List.of("dev.belljar."));
        StaticState state = new StaticState(
                () -> new Class<?>[] {Late.class, ClassPath.class, MethodOrderer.Random.class}, project);

        Locale.setDefault(Locale.KOREA);
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Seoul"));
        Late.LIST.add(new MethodOrderer.Random().getClass().getName());

        assertThat(state.scan(StateChange.Phase.TEST))
                .map(change -> change.field().replaceFirst(".*\\$", "") + " " + change.first())
                .containsExactly("Late.LIST true", "the default locale false", "the default time zone false");
        assertThat(state.scan(StateChange.Phase.TEST)).isEmpty();
    }
}
