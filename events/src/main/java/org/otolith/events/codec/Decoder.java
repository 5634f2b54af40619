package org.otolith.events.codec;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.otolith.core.stock.Span;

/** Reads what an {@link Encoder} wrote. No count is trusted beyond the bytes that are left. */
final class Decoder {

    private final ByteBuffer buffer;

    /** Starts after the message's kind and version. */
    Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes).position(2);
    }

    int version() {
        return buffer.get(1);
    }

    int int8() {
        return buffer.get();
    }

    boolean flag() {
        return int8() != 0;
    }

    int int32() {
        return buffer.getInt();
    }

    long int64() {
        return buffer.getLong();
    }

    double float32() {
        return buffer.getFloat();
    }

    double float64() {
        return buffer.getDouble();
    }

    /** The number of items that follow, each of at least so many bytes. */
    int count(int bytesEach) {
        int count = int32();
        if (count < 0 || count > buffer.remaining() / bytesEach) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    double[] float64s() {
        double[] values = new double[count(Double.BYTES)];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + Double.BYTES * values.length);
        return values;
    }

    byte[] bytes() {
        byte[] value = new byte[count(1)];
        buffer.get(value);
        return value;
    }

    String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    <T> List<T> list(Function<Decoder, T> item) {
        int count = count(1);
        List<T> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(item.apply(this));
        }
        return Collections.unmodifiableList(items);
    }

    <K, V> Map<K, V> map(Function<Decoder, K> key, Function<Decoder, V> value) {
        Map<K, V> map = new LinkedHashMap<>();
        for (int left = count(1); left > 0; left--) {
            map.put(key.apply(this), value.apply(this));
        }
        return map;
    }

    Span span() {
        return new Span(int32(), int32());
    }

    boolean isAtEnd() {
        return !buffer.hasRemaining();
    }
}
