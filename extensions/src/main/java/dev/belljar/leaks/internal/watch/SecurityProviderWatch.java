package dev.belljar.leaks.internal.watch;

import java.security.Provider;
import java.security.Security;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Which security providers are installed, and the order of the first ones. */
final class SecurityProviderWatch implements Watch {

    private static final String ORDER = "order";

    private final List<String> first = names();

    @Override
    public Map<?, ?> read() {
        List<String> names = names();
        Map<String, Object> state = new HashMap<>();
        names.forEach(name -> state.put(name, "installed"));
        List<String> kept = names.stream().filter(first::contains).toList();
        state.put(ORDER, kept.size() == first.size() ? kept : first);
        return state;
    }

    @Override
    public String fix(Object key) {
        return "pass the provider to getInstance, or undo the change in @AfterEach";
    }

    private static List<String> names() {
        return Stream.of(Security.getProviders()).map(Provider::getName).toList();
    }
}
