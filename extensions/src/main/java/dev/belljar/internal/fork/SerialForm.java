package dev.belljar.internal.fork;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.opentest4j.ValueWrapper;

/** Serializes one throwable, with a number in the place of each other one and null in the place of what cannot be serialized. */
final class SerialForm {

    /** Stands for another throwable, or for none if the number is negative. */
    private record Other(int number) implements Serializable {}

    private SerialForm() {}

    /** Returns the bytes as characters, or the empty text if there is no way. */
    static String write(Throwable thrown, ToIntFunction<Throwable> numbers) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Writer(bytes, numbers)) {
            out.writeObject(thrown);
        } catch (IOException | RuntimeException | LinkageError | AssertionError | StackOverflowError impossible) {
            return "";
        }
        return bytes.toString(ISO_8859_1);
    }

    static Optional<Throwable> read(String bytes, ClassLoader loader, List<Throwable> others) {
        try (ObjectInputStream in = new Reader(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)), loader, others)) {
            return Optional.ofNullable((Throwable) in.readObject());
        } catch (IOException
                | ClassNotFoundException
                | RuntimeException
                | LinkageError
                | AssertionError
                | StackOverflowError impossible) {
            return Optional.empty();
        }
    }

    private static boolean isWhollySerializable(Object value) {
        try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
            out.writeObject(value);
            return true;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            return false;
        }
    }

    private static final class Writer extends ObjectOutputStream {

        private final ToIntFunction<Throwable> numbers;
        private final Set<Object> leftOut = Collections.newSetFromMap(new IdentityHashMap<>());
        private boolean begun;

        Writer(OutputStream out, ToIntFunction<Throwable> numbers) throws IOException {
            super(out);
            this.numbers = numbers;
            enableReplaceObject(true);
        }

        @Override
        protected @Nullable Object replaceObject(Object object) {
            if (!begun) {
                begun = true;
                return object;
            }
            if (object instanceof Throwable other) {
                return new Other(numbers.applyAsInt(other));
            }
            // With holes, an expected value would be a wrong one. The wrapper has its type and its text too.
            if (object instanceof ValueWrapper wrapper && !isWhollySerializable(wrapper.getValue())) {
                leftOut.add(wrapper.getValue());
            }
            return object instanceof Serializable && !leftOut.contains(object) ? object : null;
        }
    }

    private static final class Reader extends ObjectInputStream {

        private final ClassLoader loader;
        private final List<Throwable> others;

        Reader(InputStream in, ClassLoader loader, List<Throwable> others) throws IOException {
            super(in);
            this.loader = loader;
            this.others = others;
            enableResolveObject(true);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(type.getName(), false, loader);
            } catch (ClassNotFoundException primitiveOrBelljars) {
                return super.resolveClass(type);
            }
        }

        @Override
        protected @Nullable Object resolveObject(Object object) {
            if (object instanceof Other other) {
                return other.number() < 0 ? null : others.get(other.number());
            }
            return object;
        }
    }
}
