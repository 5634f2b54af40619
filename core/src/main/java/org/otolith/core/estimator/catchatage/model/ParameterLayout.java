package org.otolith.core.estimator.catchatage.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Hands out the positions of parameters, and remembers how to name them should anyone ask. */
public final class ParameterLayout {

    private final List<Block> blocks = new ArrayList<>();
    private int size;

    private record Block(int first, int count, IntFunction<String> name) {}

    /** Takes the next {@code count} positions and returns the first; {@code name} is given a number from 0. */
    public int take(int count, IntFunction<String> name) {
        blocks.add(new Block(size, count, name));
        size += count;
        return size - count;
    }

    public int size() {
        return size;
    }

    public Map<String, Double> named(double[] x) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Block block : blocks) {
            for (int i = 0; i < block.count(); i++) {
                values.put(block.name().apply(i), x[block.first() + i]);
            }
        }
        return values;
    }
}
