package org.otolith.core.estimator.statespace.configuration;

import java.util.Locale;
import org.otolith.core.laplace.Limits;
import org.otolith.core.numeric.Elementary;

/** A kind of parameter. The search works on a scale without bounds, and people read and write the natural one. */
public enum Family {
    CATCHABILITY("logFpar", Scale.LOG, 0, new Limits(-60, 60, false)),
    POWER("logQpow", Scale.LOG, 0, new Limits(-5, 3, false)),
    FISHING_SD("logSdLogFsta", Scale.LOG, -1.2, spread(-9, 3)),
    NUMBERS_SD("logSdLogN", Scale.LOG, -1, spread(-9, 3)),
    OBSERVATION_SD("logSdLogObs", Scale.LOG, -0.7, spread(-9, 3)),
    /** The k of σ² = ln(1 + exp(k + (b − 1) μ)), where that takes the place of a standard deviation. */
    VARIANCE_SCALE("logSdLogObs", Scale.LOG, -0.7, spread(-60, 60)),
    /** The b of that equation. */
    VARIANCE_POWER("predVarObs", Scale.LOG, 0, spread(-10, 2)),
    AGE_DISTANCE("transfIRARdist", Scale.LOG, 0.05, spread(-12, 5)),
    CORRELATION_ENTRY("sigmaObsParUS", Scale.PLAIN, 0, spread(-10, 10)),
    /** The mean of a period, or the slope of a stock-recruit curve at the origin. */
    RECRUITMENT("rec_pars", Scale.LOG, 0, new Limits(-60, 60, false)),
    DENSITY_DEPENDENCE("rec_pars", Scale.LOG, 0, new Limits(-60, 60, false)),
    FISHING_CORRELATION("itrans_rho", Scale.TANH, 0.5, spread(-8, 8)),
    CATCH_SCALE("logScale", Scale.LOG, 0, new Limits(-20, 20, false)),
    SEPARABLE_DRIFT("sepFalpha", Scale.PLAIN, 0, new Limits(-60, 60, false)),
    SEPARABLE_PERSISTENCE("sepFlogitRho", Scale.TANH, 1, new Limits(-8, 8, false)),
    SEPARABLE_SD("sepFlogSd", Scale.LOG, -1, spread(-9, 3));

    private enum Scale {
        PLAIN,
        LOG,
        TANH
    }

    private final String samName;
    private final Scale scale;
    private final double start;
    private final double lower;
    private final double upper;
    private final boolean ofCovariance;

    Family(String samName, Scale scale, double start, Limits limits) {
        this.samName = samName;
        this.scale = scale;
        this.start = start;
        lower = limits.lower();
        upper = limits.upper();
        ofCovariance = limits.ofCovariance();
    }

    private static Limits spread(double lower, double upper) {
        return new Limits(lower, upper, true);
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String samName() {
        return samName;
    }

    /** Where the search starts if the data suggest nothing better. */
    public double start() {
        return start;
    }

    Limits limits() {
        return new Limits(lower, upper, ofCovariance);
    }

    public double natural(double searched) {
        return switch (scale) {
            case PLAIN -> searched;
            case LOG -> Elementary.exp(searched);
            case TANH -> StrictMath.tanh(searched);
        };
    }

    /** Not finite for a value that the parameter cannot have. */
    public double searched(double natural) {
        return switch (scale) {
            case PLAIN -> natural;
            case LOG -> Elementary.log(natural);
            case TANH -> 0.5 * Elementary.log((1 + natural) / (1 - natural));
        };
    }
}
