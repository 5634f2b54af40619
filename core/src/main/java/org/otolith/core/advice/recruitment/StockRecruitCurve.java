package org.otolith.core.advice.recruitment;

/**
 * A fitted curve, and the scatter about it.
 *
 * @param sigma the root mean square of the residuals of log recruitment
 * @param rho the correlation of successive residuals, or 0 if it was not asked for
 */
public record StockRecruitCurve(RecruitmentModel model, double a, double b, double sigma, double rho) {

    /** A residual is clipped to this many times {@link #sigma}. */
    private static final double CLIP = 3;

    /** The median, with no correction for bias. */
    public double recruits(double ssb) {
        return a * model.shape(ssb, b);
    }

    /** Whether it is a line through the origin, under which a stock can grow without bound. */
    public boolean isLine() {
        return b == 0;
    }

    /** The residual that follows another: ρ e + σ √(1 − ρ²) z, where z is a standard normal number. */
    public double nextResidual(double previous, double normal) {
        return rho * previous + sigma * Math.sqrt(1 - rho * rho) * normal;
    }

    /** The residual as it acts on recruitment. The series itself goes on unclipped. */
    public double clipped(double residual) {
        return Math.max(-CLIP * sigma, Math.min(CLIP * sigma, residual));
    }
}
