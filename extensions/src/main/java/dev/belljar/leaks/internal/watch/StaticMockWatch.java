package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classes whose static methods or constructors Mockito mocks on each thread that runs tests. No API lists them. */
final class StaticMockWatch implements Watch {

    private record Mocked(Thread thread, Class<?> type, String call) {}

    private record Mock(ByIdentity handler) {
        @Override
        public String toString() {
            return "open";
        }
    }

    private final Map<Mocked, Mock> open = new HashMap<>();

    /** Null if there is no Mockito, or one that keeps its mocks elsewhere. */
    private @Nullable Class<?> mockUtil =
            Classes.find(PrivateNames.MOCKITO_UTIL).orElse(null);

    @Override
    public Map<?, ?> read() {
        Thread thread = Thread.currentThread();
        open.keySet().removeIf(mocked -> mocked.thread().equals(thread));
        if (mockUtil != null && Classes.isMockingInline()) {
            try {
                Object maker = Classes.valueOf(mockUtil, PrivateNames.MOCKITO_MAKER_FIELD, null);
                Object inline = Classes.valueOf(maker.getClass(), PrivateNames.MOCKITO_INLINE_MAKER_FIELD, maker);
                add(inline, PrivateNames.MOCKITO_STATICS_FIELD, "mockStatic");
                add(inline, PrivateNames.MOCKITO_CONSTRUCTIONS_FIELD, "mockConstruction");
            } catch (ReflectiveOperationException | RuntimeException | LinkageError otherMockito) {
                mockUtil = null;
            }
        }
        return Map.copyOf(open);
    }

    @Override
    public String name(Object key) {
        return ((Mocked) key).type().getName();
    }

    @Override
    public <S extends Suspect> Optional<Set<S>> owners(Object key, Set<S> candidates) {
        return Optional.of(Suspect.on(((Mocked) key).thread(), candidates));
    }

    @Override
    public String fix(Object key) {
        return "close what " + ((Mocked) key).call() + " returns, with try-with-resources or @AutoClose";
    }

    private void add(Object maker, String field, String call) throws ReflectiveOperationException {
        Object byThread = Classes.valueOf(maker.getClass(), field, maker);
        if (byThread.getClass().getMethod("get").invoke(byThread) instanceof Map<?, ?> mocks) {
            mocks.forEach((type, handler) -> open.put(
                    new Mocked(Thread.currentThread(), (Class<?>) type, call), new Mock(new ByIdentity(handler))));
        }
    }
}
