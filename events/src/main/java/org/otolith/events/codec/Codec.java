package org.otolith.events.codec;

import java.nio.BufferUnderflowException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Encodes one kind of message as a letter for its kind, a byte for the format version, and then its fields. */
public final class Codec<T> {

    private final char kind;
    private final int version;
    private final String name;
    private final BiConsumer<Encoder, T> write;
    private final Function<Decoder, T> read;

    Codec(char kind, String name, BiConsumer<Encoder, T> write, Function<Decoder, T> read) {
        this(kind, 1, name, write, read);
    }

    /** Writes this version, and reads it and every earlier one: {@code read} asks the decoder which it has. */
    Codec(char kind, int version, String name, BiConsumer<Encoder, T> write, Function<Decoder, T> read) {
        this.kind = kind;
        this.version = version;
        this.name = name;
        this.write = write;
        this.read = read;
    }

    public byte[] encode(T message) {
        Encoder out = new Encoder().int8(kind).int8(version);
        write.accept(out, message);
        return out.toBytes();
    }

    /** Decodes a message, or throws a {@link MessageFormatException} that says why it cannot. */
    public T decode(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length < 2 || bytes[0] != kind) {
            throw new MessageFormatException("This is not a " + name + " message", null);
        }
        Decoder in = new Decoder(bytes);
        if (in.version() < 1 || in.version() > version) {
            throw new MessageFormatException(
                    "This " + name + " message has format version " + in.version() + ", and this release reads up to "
                            + version,
                    null);
        }
        T message;
        try {
            message = read.apply(in);
        } catch (BufferUnderflowException | IllegalArgumentException | ArithmeticException e) {
            throw new MessageFormatException("This " + name + " message is damaged: " + e, e);
        }
        if (!in.isAtEnd()) {
            throw new MessageFormatException("This " + name + " message has bytes left over", null);
        }
        return message;
    }
}
