package org.otolith.events.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Span;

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

    <T> Encoder optional(@Nullable T value, BiConsumer<Encoder, T> write) {
        flag(value != null);
        if (value != null) {
            write.accept(this, value);
        }
        return this;
    }

    <K, V> Encoder map(Map<K, V> map, BiConsumer<Encoder, K> key, BiConsumer<Encoder, V> value) {
        return list(map.entrySet(), (fields, entry) -> {
            key.accept(fields, entry.getKey());
            value.accept(fields, entry.getValue());
        });
    }

    Encoder span(Span span) {
        return int32(span.first()).int32(span.last());
    }

    byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
