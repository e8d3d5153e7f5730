package dev.belljar.hunt.fork.child.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.fork.ClassPath;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class AccessTransformerTest {

    private final AccessTransformer transformer = new AccessTransformer(
            new ProjectCode(
                    List.of(ClassPath.entryOf(AccessTransformerTest.class).orElseThrow()), false),
            new Accesses.InstanceFields(false, Set.of()),
            (module, read) -> {});

    @Test
    void onlyTheProjectsClassesAreRewritten() {
        assertThat(transform(
                        classThatReads(1),
                        AccessTransformerTest.class,
                        getClass().getClassLoader()))
                .isNotNull();
        assertThat(transform(classThatReads(1), Test.class, getClass().getClassLoader()))
                .isNull();
        assertThat(transformer.blindSpots()).isEqualTo(Trace.BlindSpots.NONE);
    }

    @Test
    void aMethodThatWouldGrowTooLargeMakesJustItsFieldsBlindSpots() {
        assertThat(transform(
                        classThatReads(16_000),
                        AccessTransformerTest.class,
                        getClass().getClassLoader()))
                .isNull();

        assertThat(transformer.blindSpots().classes())
                .hasEntrySatisfying("shop.Big", reason -> assertThat(reason).contains("too large"));
        assertThat(transformer.blindSpots().fields()).containsExactly("shop.Log.backend");
        assertThat(transformer.takeLoaded().name())
                .as("its own fields are still compared")
                .isEqualTo("shop.Big");
    }

    @Test
    void aClassOfAnUnknownVersionMayReadAnyField() {
        byte[] bytes = classThatReads(1);
        bytes[6] = 1;

        assertThat(transform(bytes, AccessTransformerTest.class, getClass().getClassLoader()))
                .isNull();
        assertThat(transformer.blindSpots().fields()).containsExactly(Trace.BlindSpots.EVERY_FIELD);
    }

    @Test
    void aClassThatCouldNotCallBelljarIsLeftAsItIs() throws IOException {
        try (URLClassLoader isolated = new URLClassLoader(new URL[0], null)) {
            assertThat(transform(classThatReads(1), AccessTransformerTest.class, isolated))
                    .isNull();
        }

        assertThat(transformer.blindSpots().classes())
                .containsEntry("shop.Big", "its class loader does not see Belljar");
    }

    private byte[] transform(byte[] bytes, Class<?> neighbour, ClassLoader loader) {
        return transformer.transform(
                loader.getUnnamedModule(), loader, "shop/Big", null, neighbour.getProtectionDomain(), bytes);
    }

    private static byte[] classThatReads(int times) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, 0, "shop/Big", null, "java/lang/Object", null);
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_STATIC, "read", "()V", null, null);
        for (int i = 0; i < times; i++) {
            method.visitFieldInsn(Opcodes.GETSTATIC, "shop/Log", "backend", "I");
            method.visitInsn(Opcodes.POP);
        }
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        return writer.toByteArray();
    }
}
