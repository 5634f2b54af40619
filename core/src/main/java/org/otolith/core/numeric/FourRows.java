package org.otolith.core.numeric;

/** Four vectors that are added to others together, so that each target is read and written once for all four. */
public final class FourRows {

    private final double[] first;
    private final double[] second;
    private final double[] third;
    private final double[] fourth;

    public FourRows(double[] first, double[] second, double[] third, double[] fourth) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
    }

    /**
     * Adds each row times its weight, from {@code from} to before {@code to}. The compiler turns this into vector instructions,
     * which give the same bits, since no sum is reordered. With more than four terms, Java 17's does not.
     */
    public void addTo(double[] target, int from, int to, double wa, double wb, double wc, double wd) {
        double[] a = first;
        double[] b = second;
        double[] c = third;
        double[] d = fourth;
        if (wa != 0 || wb != 0 || wc != 0 || wd != 0) {
            for (int i = from; i < to; i++) {
                target[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
            }
        }
    }
}
