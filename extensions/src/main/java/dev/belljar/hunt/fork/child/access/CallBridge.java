package dev.belljar.hunt.fork.child.access;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A class in {@code java.lang} whose fields lead to {@link Calls} and {@link Site}. The JDK's code can reach it, and so can that of any loader or module. */
final class CallBridge {

    static final String NAME = "java/lang/BelljarCalls";

    /** The fields. */
    enum Member {
        ENTER(BiFunction.class),
        END(Consumer.class),
        PASS(IntConsumer.class),
        THROWN(Object.class);

        private final Class<?> type;

        Member(Class<?> type) {
            this.type = type;
        }

        void push(MethodVisitor code) {
            code.visitFieldInsn(Opcodes.GETSTATIC, NAME, name(), Type.getDescriptor(type));
        }
    }

    private CallBridge() {}

    /** Opens {@code java.lang} only to a loader that is made for this, so that tests find the JDK as closed as it is in a build. */
    static void define(Instrumentation agent) throws IOException, ReflectiveOperationException {
        Class<?> opener = new OwnLoader().defineCopyOf(Opener.class);
        agent.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of(),
                Map.of("java.lang", Set.of(opener.getModule())),
                Set.of(),
                Map.of());
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", null);
        for (Member member : Member.values()) {
            writer.visitField(
                    Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_VOLATILE,
                    member.name(),
                    Type.getDescriptor(member.type),
                    null,
                    null);
        }
        Class<?> bridge = (Class<?>) opener.getMethod("define", byte[].class).invoke(null, writer.toByteArray());
        BiFunction<Integer, @Nullable Object[], @Nullable Object> enter = Calls::enter;
        Consumer<@Nullable Object> end = Calls::end;
        // This loads what a call needs before it can tell that it comes from loading a class.
        end.accept(null);
        bridge.getField(Member.ENTER.name()).set(null, enter);
        bridge.getField(Member.END.name()).set(null, end);
        bridge.getField(Member.PASS.name()).set(null, (IntConsumer) Site::pass);
        bridge.getField(Member.THROWN.name()).set(null, Calls.THROWN);
    }

    /** Is called through reflection, in its copy. */
    public static final class Opener {

        private Opener() {}

        public static Class<?> define(byte[] bytes) throws IllegalAccessException {
            return MethodHandles.privateLookupIn(Object.class, MethodHandles.lookup())
                    .defineClass(bytes);
        }
    }

    private static final class OwnLoader extends ClassLoader {

        Class<?> defineCopyOf(Class<?> type) throws IOException {
            try (InputStream in =
                    requireNonNull(type.getResourceAsStream("/" + Type.getInternalName(type) + ".class"))) {
                byte[] bytes = in.readAllBytes();
                return defineClass(type.getName(), bytes, 0, bytes.length);
            }
        }
    }
}
