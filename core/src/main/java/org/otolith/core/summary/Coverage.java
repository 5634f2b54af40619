package org.otolith.core.summary;

/**
 * How often the 95% limits of the final year held the truth.
 *
 * @param given the fits that had limits
 * @param held those of them whose limits held it
 */
public record Coverage(int given, int held) {

    /** NaN if no fit had limits. */
    public double percent() {
        return 100.0 * held / given;
    }

    /** Binomial, with two hits and two misses added (Agresti and Coull), so that it is not zero at 0% or 100%. */
    public double standardError() {
        double share = (held + 2.0) / (given + 4);
        return given == 0 ? Double.NaN : 100 * Math.sqrt(share * (1 - share) / (given + 4));
    }
}
