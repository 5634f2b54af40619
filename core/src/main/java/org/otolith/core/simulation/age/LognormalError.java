package org.otolith.core.simulation.age;

import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Elementary;

/** A random factor exp(μ + σ ε), with ε standard normal. */
record LognormalError(double logMean, double logSd) {

    /** The median is 1, and σ is taken to equal the CV (Radomski et al. 2005, eqs. A9 and A10). */
    static LognormalError keepingMedian(double cv) {
        return new LognormalError(0, cv);
    }

    /** The mean is 1 and the CV is exact: σ² = ln(1 + CV²), and μ = −σ²/2. */
    static LognormalError keepingMean(double cv) {
        double variance = Elementary.log(1 + cv * cv);
        return new LognormalError(-variance / 2, Math.sqrt(variance));
    }

    double draw(DoubleSupplier normal) {
        return Elementary.exp(logMean + logSd * normal.getAsDouble());
    }
}
