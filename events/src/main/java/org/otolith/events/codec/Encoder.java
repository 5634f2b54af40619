package org.otolith.events.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;

/** Appends values to a growing buffer, most significant byte first. */
final class Encoder {

    private ByteBuffer buffer = ByteBuffer.allocate(4096);

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    Encoder int8(int value) {
        room(1).put((byte) value);
        return this;
    }

    Encoder flag(boolean value) {
        return int8(value ? 1 : 0);
    }

    Encoder int32(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    Encoder int64(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    Encoder float32(double value) {
        room(Float.BYTES).putFloat((float) value);
        return this;
    }

    Encoder float64(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    Encoder float64s(double[] values, int count) {
        int32(count).room(Double.BYTES * count).asDoubleBuffer().put(values, 0, count);
        buffer.position(buffer.position() + Double.BYTES * count);
        return this;
    }

    Encoder bytes(byte[] value) {
        int32(value.length).room(value.length).put(value);
        return this;
    }

    Encoder text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    <T> Encoder list(Collection<T> items, BiConsumer<Encoder, T> item) {
        int32(items.size());
        items.forEach(value -> item.accept(this, value));
        return this;
    }

    byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
