package org.otolith.core.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Vector arithmetic on the leading elements of arrays. */
public final class Vectors {

    private Vectors() {}

    /** The values at the positions from 0 to before {@code length}. */
    public static double[] of(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        Arrays.setAll(values, value);
        return values;
    }

    /** A value for each item, in their order. */
    public static <T> double[] of(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    /** The mean of those that are finite, or 0 if none is. */
    public static double meanOfFinite(DoubleStream values) {
        return values.filter(Double::isFinite).average().orElse(0);
    }

    /** The log of the geometric mean of those that are above zero, or 0 if none is. */
    public static double meanLog(double[] values) {
        return meanOfFinite(Arrays.stream(values).map(Elementary::log));
    }

    /** The dot product, in four partial sums: Java may not reorder one sum, so one would wait on every addition. */
    public static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** a − b, over the length of a. */
    public static double[] difference(double[] a, double[] b) {
        return of(a.length, i -> a[i] - b[i]);
    }

    /** target += scale × source. */
    public static void addScaled(double[] target, double scale, double[] source, int length) {
        for (int i = 0; i < length; i++) {
            target[i] += scale * source[i];
        }
    }

    /** target += scale × a × b, element by element. */
    public static void addProducts(double[] target, double scale, double[] a, double[] b) {
        for (int i = 0; i < target.length; i++) {
            target[i] += scale * a[i] * b[i];
        }
    }

    public static boolean anyPositive(double[] values) {
        for (double value : values) {
            if (value > 0) {
                return true;
            }
        }
        return false;
    }

    public static double largestMagnitude(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest;
    }
}
