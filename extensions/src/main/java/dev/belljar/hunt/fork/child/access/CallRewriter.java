package dev.belljar.hunt.fork.child.access;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes the watched methods of one class report to {@link Calls}. It adds no variable or member, so the class can still be redefined. */
final class CallRewriter extends ClassVisitor {

    /** What the added code needs on the stack at most. */
    private static final int STACK = 7;

    private static final String OBJECT = "java/lang/Object";

    private static final Map<Type, Class<?>> BOXES = Map.of(
            Type.BOOLEAN_TYPE, Boolean.class,
            Type.CHAR_TYPE, Character.class,
            Type.BYTE_TYPE, Byte.class,
            Type.SHORT_TYPE, Short.class,
            Type.INT_TYPE, Integer.class,
            Type.LONG_TYPE, Long.class,
            Type.FLOAT_TYPE, Float.class,
            Type.DOUBLE_TYPE, Double.class);

    private final List<WatchedMethods> watched;
    private String className = "";
    private boolean hasFrames;
    private boolean hasRewritten;

    CallRewriter(ClassVisitor next, List<WatchedMethods> watched) {
        super(Opcodes.ASM9, next);
        this.watched = watched;
    }

    boolean hasRewritten() {
        return hasRewritten;
    }

    @Override
    public void visit(
            int version,
            int access,
            String name,
            @Nullable String signature,
            @Nullable String superName,
            String @Nullable [] interfaces) {
        className = name.replace('/', '.');
        hasFrames = (version & 0xffff) >= Opcodes.V1_6;
        super.visit(version, access, name, signature, superName, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
        for (WatchedMethods each : watched) {
            if (each.include(name, descriptor)) {
                return new Reporter(next, each, (access & Opcodes.ACC_STATIC) != 0, name, descriptor);
            }
        }
        return next;
    }

    private final class Reporter extends MethodVisitor {

        private final WatchedMethods.Extent extent;
        private final int number;
        private final boolean isStatic;
        private final boolean hasTarget;
        private final Type type;
        private final Label body = new Label();

        Reporter(MethodVisitor next, WatchedMethods methods, boolean isStatic, String name, String descriptor) {
            super(Opcodes.ASM9, next);
            this.extent = methods.extent;
            this.number = Calls.numberOf(methods, className, name);
            this.isStatic = isStatic;
            this.hasTarget = !isStatic && !name.equals("<init>");
            this.type = Type.getMethodType(descriptor);
        }

        @Override
        public void visitCode() {
            super.visitCode();
            hasRewritten = true;
            CallBridge.Member.ENTER.push(mv);
            super.visitLdcInsn(number);
            box(Type.INT_TYPE);
            pushValues();
            super.visitMethodInsn(
                    Opcodes.INVOKEINTERFACE,
                    "java/util/function/BiFunction",
                    "apply",
                    "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
                    true);
            if (extent == WatchedMethods.Extent.REPLACEABLE) {
                returnUnlessNull();
            }
            super.visitInsn(Opcodes.POP);
            super.visitLabel(body);
        }

        @Override
        public void visitInsn(int opcode) {
            if (extent != WatchedMethods.Extent.ENTRY && opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
                Type result = type.getReturnType();
                super.visitInsn(
                        result.getSize() == 0
                                ? Opcodes.ACONST_NULL
                                : result.getSize() == 1 ? Opcodes.DUP : Opcodes.DUP2);
                box(result);
                reportEnd();
            }
            super.visitInsn(opcode);
        }

        /** The handler for all exceptions comes last, so that the method's own have their turn first. */
        @Override
        public void visitMaxs(int maxStack, int maxLocals) {
            if (extent != WatchedMethods.Extent.ENTRY) {
                Label handler = new Label();
                super.visitTryCatchBlock(body, handler, handler, null);
                super.visitLabel(handler);
                frame(Opcodes.F_FULL, "java/lang/Throwable");
                CallBridge.Member.THROWN.push(mv);
                reportEnd();
                super.visitInsn(Opcodes.ATHROW);
            }
            super.visitMaxs(maxStack + STACK, maxLocals);
        }

        private void pushValues() {
            Type[] parameters = type.getArgumentTypes();
            super.visitLdcInsn(parameters.length + 1);
            super.visitTypeInsn(Opcodes.ANEWARRAY, OBJECT);
            if (hasTarget) {
                store(0, Type.getObjectType(OBJECT), 0);
            }
            int slot = isStatic ? 0 : 1;
            for (int i = 0; i < parameters.length; i++) {
                store(i + 1, parameters[i], slot);
                slot += parameters[i].getSize();
            }
        }

        private void store(int index, Type value, int slot) {
            super.visitInsn(Opcodes.DUP);
            super.visitLdcInsn(index);
            super.visitVarInsn(value.getOpcode(Opcodes.ILOAD), slot);
            box(value);
            super.visitInsn(Opcodes.AASTORE);
        }

        private void returnUnlessNull() {
            Type result = type.getReturnType();
            Class<?> box = BOXES.get(result);
            Label goOn = new Label();
            super.visitInsn(Opcodes.DUP);
            super.visitJumpInsn(Opcodes.IFNULL, goOn);
            super.visitTypeInsn(Opcodes.CHECKCAST, box == null ? result.getInternalName() : Type.getInternalName(box));
            if (box != null) {
                super.visitMethodInsn(
                        Opcodes.INVOKEVIRTUAL,
                        Type.getInternalName(box),
                        result.getClassName() + "Value",
                        Type.getMethodDescriptor(result),
                        false);
            }
            super.visitInsn(result.getOpcode(Opcodes.IRETURN));
            super.visitLabel(goOn);
            frame(Opcodes.F_SAME1, OBJECT);
        }

        /** Takes the result off the stack. */
        private void reportEnd() {
            CallBridge.Member.END.push(mv);
            super.visitInsn(Opcodes.SWAP);
            super.visitMethodInsn(
                    Opcodes.INVOKEINTERFACE, "java/util/function/Consumer", "accept", "(Ljava/lang/Object;)V", true);
        }

        private void frame(int kind, String onStack) {
            if (hasFrames) {
                super.visitFrame(kind, 0, new Object[0], 1, new Object[] {onStack});
            }
        }

        private void box(Type value) {
            Class<?> box = BOXES.get(value);
            if (box != null) {
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(box),
                        "valueOf",
                        Type.getMethodDescriptor(Type.getType(box), value),
                        false);
            }
        }
    }
}
