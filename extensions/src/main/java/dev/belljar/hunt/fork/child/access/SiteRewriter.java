package dev.belljar.hunt.fork.child.access;

import dev.belljar.hunt.model.threads.Point;
import dev.belljar.internal.platform.PrivateNames;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Makes one class report its {@link Site}s. Of a library's class, only the reads of the time are reported. */
final class SiteRewriter extends ClassVisitor {

    private static final String CONCURRENT = "java/util/concurrent/";

    // Each pattern is for the start of a call's owner, name and descriptor.
    private static final Pattern TIMERS =
            Pattern.compile("java/lang/System\\.(nanoTime|currentTimeMillis)\\(|java/util/Date\\.<init>\\(\\)");

    private static final Pattern SLEEPS = Pattern.compile("[^.]*\\.(wait|sleep)\\((J|JI|Ljava/time/Duration;)\\)V");

    private static final Pattern WAITS = Pattern.compile("[^.]*\\.(wait|join)\\((J|JI|Ljava/time/Duration;)?\\)[VZ]"
            + "|" + CONCURRENT
            + "[^.]*\\.(await\\w*|take|poll|acquire\\w*|tryAcquire|arriveAndAwaitAdvance|park\\w*|join)\\("
            + "|" + CONCURRENT + "\\w*Future\\w*\\.get\\("
            + "|java/nio/channels/Selector\\.select\\(|java/net/\\w*Socket\\.(accept|receive)\\(");

    private static final Pattern SIGNALS = Pattern.compile("[^.]*\\.(notify|notifyAll|interrupt)\\(\\)V"
            + "|" + CONCURRENT
            + "[^.]*\\.(countDown|release|complete\\w*|arrive|signal\\w*|unpark|shutdown\\w*|cancel)\\("
            + "|" + CONCURRENT + "\\w*(Queue|Deque)\\.(put|offer|add|transfer)"
            + "|java/nio/channels/Selector\\.wakeup\\(");

    private static final Pattern WRITES = Pattern.compile(
            CONCURRENT
                    + "(atomic/\\w+|Concurrent\\w+|CopyOnWrite\\w+)\\.(set|lazySet|compareAnd|getAnd|\\w+AndGet|increment|add|put|remove)");

    /** A server may answer first, and only then note the request. */
    private static final Pattern SENDS = Pattern.compile("java/io/(OutputStream|PrintWriter)\\.(write|println|close)\\("
            + "|java/io/\\w*(OutputStream|Writer)\\.flush\\("
            + "|java/(net|nio/channels)/\\w*(Socket|Channel)\\.(write|send)\\("
            + "|com/sun/net/httpserver/HttpExchange\\.(sendResponseHeaders|close)\\(");

    private final boolean isInProject;
    private final Set<String> volatileFields = new HashSet<>();
    private String internalName = "";

    SiteRewriter(ClassVisitor next, boolean isInProject) {
        super(Opcodes.ASM9, next);
        this.isInProject = isInProject;
    }

    @Override
    public void visit(
            int version,
            int access,
            String name,
            @Nullable String signature,
            @Nullable String superName,
            String @Nullable [] interfaces) {
        internalName = name;
        super.visit(version, access, name, signature, superName, interfaces);
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
        if ((access & Opcodes.ACC_VOLATILE) != 0) {
            volatileFields.add(name);
        }
        return super.visitField(access, name, descriptor, signature, value);
    }

    /** An initialiser runs in whichever test comes first. Coverage tools begin the names of their methods with a dollar sign. */
    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
        return name.equals("<clinit>") || name.startsWith("$") || name.startsWith(PrivateNames.ACCESSOR_METHOD)
                ? next
                : new Reporter(next, name, descriptor);
    }

    private static Optional<Site.Action> actionAfter(String call) {
        if (SLEEPS.matcher(call).lookingAt()) {
            return Optional.of(Site.Action.SLEEP);
        }
        if (WAITS.matcher(call).lookingAt()) {
            return Optional.of(Site.Action.WAIT);
        }
        if (SIGNALS.matcher(call).lookingAt()) {
            return Optional.of(Site.Action.SIGNAL);
        }
        return WRITES.matcher(call).lookingAt() || SENDS.matcher(call).lookingAt()
                ? Optional.of(Site.Action.WRITE)
                : Optional.empty();
    }

    private final class Reporter extends MethodVisitor {

        private final String method;
        private final boolean isConstructor;
        private final boolean isRun;

        private final Label start = new Label();
        private boolean hasLine;

        Reporter(MethodVisitor next, String name, String descriptor) {
            super(Opcodes.ASM9, next);
            this.method = Point.methodName(internalName.replace('/', '.'), name);
            this.isConstructor = name.equals("<init>");
            this.isRun = name.equals("run") && descriptor.equals("()V");
        }

        @Override
        public void visitCode() {
            super.visitCode();
            if (isInProject && !isConstructor) {
                super.visitLabel(start);
                report(Site.Action.ENTRY);
            }
        }

        /** The added code at the method's start gets its first line. */
        @Override
        public void visitLineNumber(int line, Label label) {
            if (isInProject && !isConstructor && !hasLine) {
                hasLine = true;
                super.visitLineNumber(line, start);
            }
            super.visitLineNumber(line, label);
        }

        @Override
        public void visitInsn(int opcode) {
            if (isInProject && isRun && opcode == Opcodes.RETURN) {
                report(Site.Action.END);
            }
            super.visitInsn(opcode);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            super.visitFieldInsn(opcode, owner, name, descriptor);
            boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
            if (isInProject
                    && writes
                    && !isConstructor
                    && owner.equals(internalName)
                    && volatileFields.contains(name)) {
                report(Site.Action.WRITE);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            String call = String.join("", owner, ".", name, descriptor);
            if (TIMERS.matcher(call).lookingAt()) {
                report(Site.Action.TIMER);
            }
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            if (isInProject) {
                actionAfter(call).ifPresent(this::report);
            }
        }

        @Override
        public void visitMaxs(int maxStack, int maxLocals) {
            super.visitMaxs(maxStack + 2, maxLocals);
        }

        private void report(Site.Action action) {
            CallBridge.Member.PASS.push(mv);
            super.visitLdcInsn(Site.numberOf(action, method, isInProject));
            super.visitMethodInsn(Opcodes.INVOKEINTERFACE, "java/util/function/IntConsumer", "accept", "(I)V", true);
        }
    }
}
