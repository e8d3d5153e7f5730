package dev.belljar.hunt.fork.child.access;

import dev.belljar.hunt.model.state.Leaf;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Puts calls of {@link Accesses} into one class. They add no variable or member, so other agents can still redefine the class.
 */
final class ClassRewriter extends ClassVisitor {

    private static final String ACCESSES = Type.getInternalName(Accesses.class);
    private static final Map<String, String> DEFAULTS =
            Map.of("java/util/Locale", Leaf.LOCALE, "java/util/TimeZone", Leaf.TIME_ZONE);

    private final ClassReader reader;
    private final ClassWriter writer;
    private final Accesses.InstanceFields members;
    private final Set<String> constants = new HashSet<>();
    private final Set<String> usedFields = new HashSet<>();

    private ClassRewriter(ClassReader reader, ClassWriter writer, Accesses.InstanceFields members) {
        super(Opcodes.ASM9, new CallRewriter(writer, List.of(Accesses.INITIALISERS)));
        this.reader = reader;
        this.writer = writer;
        this.members = members;
    }

    /** Goes through a class, or throws if ASM cannot read it. */
    static ClassRewriter read(byte[] bytes, Accesses.InstanceFields members) {
        ClassReader reader = new ClassReader(bytes);
        ClassRewriter rewriter = new ClassRewriter(reader, new ClassWriter(reader, 0), members);
        reader.accept(rewriter, 0);
        return rewriter;
    }

    /** Returns the rewritten class, or throws if it has grown too large. */
    byte[] toBytes() {
        return writer.toByteArray();
    }

    /** Returns the names of the class's compile-time constants, which no instruction reads. */
    Set<String> constants() {
        return constants;
    }

    /** Returns the static fields that the class uses, such as {@code shop.Log.backend}. */
    Set<String> usedFields() {
        return usedFields;
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
        if (value != null && (access & Opcodes.ACC_FINAL) != 0) {
            constants.add(name);
        }
        return super.visitField(access, name, descriptor, signature, value);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodRewriter(super.visitMethod(access, name, descriptor, signature, exceptions), name);
    }

    private final class MethodRewriter extends MethodVisitor {

        private final String method;

        MethodRewriter(MethodVisitor next, String method) {
            super(Opcodes.ASM9, next);
            this.method = method;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            boolean isStatic = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
            boolean writes = opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD;
            boolean isWatched = isWatched(owner, name, isStatic);
            boolean isInFocus = !isStatic && members.inFocus().contains(name);
            if (isWatched) {
                if (isStatic) {
                    // A read first, which has the field's class initialised, so that its value can be taken down.
                    super.visitFieldInsn(Opcodes.GETSTATIC, owner, name, descriptor);
                    super.visitInsn(Type.getType(descriptor).getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
                }
                report(owner, name, isStatic, writes);
            }
            if (isInFocus && !writes) {
                reportMember(Opcodes.DUP, name);
            }
            super.visitFieldInsn(opcode, owner, name, descriptor);

            if (isInFocus && writes) {
                reportMember(Opcodes.ACONST_NULL, name);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            String state = DEFAULTS.get(owner);
            if (state != null && (name.equals("getDefault") || name.equals("setDefault"))) {
                report("", state, true, name.equals("setDefault"));
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }

        @Override
        public void visitMaxs(int maxStack, int maxLocals) {
            super.visitMaxs(maxStack + 2, maxLocals);
        }

        /** Compilers and coverage tools begin the names of their own fields with a dollar sign. */
        private boolean isWatched(String owner, String name, boolean isStatic) {
            boolean isBeingSetUp =
                    owner.equals(reader.getClassName()) && method.equals(isStatic ? "<clinit>" : "<init>");
            return (isStatic || members.all()) && !owner.startsWith("java/") && !name.startsWith("$") && !isBeingSetUp;
        }

        private void report(String owner, String name, boolean isStatic, boolean writes) {
            String className = owner.replace('/', '.');
            if (isStatic) {
                usedFields.add(owner.isEmpty() ? name : className + "." + name);
            }
            super.visitLdcInsn(Accesses.numberOf(new Accesses.Use(className, name, isStatic, writes)));
            super.visitMethodInsn(Opcodes.INVOKESTATIC, ACCESSES, "ofField", "(I)V", false);
        }

        private void reportMember(int pushObject, String name) {
            super.visitInsn(pushObject);
            super.visitLdcInsn(name);
            super.visitMethodInsn(
                    Opcodes.INVOKESTATIC, ACCESSES, "ofMember", "(Ljava/lang/Object;Ljava/lang/String;)V", false);
        }
    }
}
