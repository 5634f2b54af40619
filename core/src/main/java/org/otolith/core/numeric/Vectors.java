package org.otolith.core.numeric;

/** Vector arithmetic on the leading elements of arrays. */
public final class Vectors {

    private Vectors() {}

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

    /** target += scale × source. */
    public static void addScaled(double[] target, double scale, double[] source, int length) {
        for (int i = 0; i < length; i++) {
            target[i] += scale * source[i];
        }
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
