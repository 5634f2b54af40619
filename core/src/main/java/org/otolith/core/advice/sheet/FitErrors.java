package org.otolith.core.advice.sheet;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.StateErrors;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;

/**
 * How the state from which a forecast starts may differ from its estimate.
 *
 * @param survivalSd the process error in the log of the survivors that reach each age
 * @param source a phrase that says where the draws come from
 */
public record FitErrors(List<Draw> draws, List<Double> survivalSd, String source) {

    public static final int DRAWS = 1000;

    /** Factors at age, on the numbers in the year after the last catch and on F in the last year with catch. */
    public record Draw(List<Double> numbers, List<Double> fishing) {}

    /** For a fit that has no measure of its error. */
    public static FitErrors none(Span ages) {
        List<Double> ones = Collections.nCopies(ages.size(), 1.0);
        return new FitErrors(
                Collections.nCopies(DRAWS, new Draw(ones, ones)),
                Collections.nCopies(ages.size(), 0.0),
                "no error in the fit, since it has no limits");
    }

    /** One error for all ages. The catch is known, so F is too high just when the numbers are too low. */
    public static FitErrors common(Span ages, double ssbLogError, double fbarLogError, long seed) {
        DoubleSupplier normal = new RandomStreams(seed, 0).normal("forecast state");
        return new FitErrors(
                Stream.generate(normal::getAsDouble)
                        .limit(DRAWS)
                        .map(z -> new Draw(
                                Collections.nCopies(ages.size(), Elementary.exp(ssbLogError * z)),
                                Collections.nCopies(ages.size(), Elementary.exp(-fbarLogError * z))))
                        .toList(),
                Collections.nCopies(ages.size(), 0.0),
                "the fit's errors in SSB and Fbar, applied to all ages alike");
    }

    /** From the fit's own joint distribution. */
    public static FitErrors joint(Span ages, StateErrors errors, long seed) {
        DoubleSupplier normal = new RandomStreams(seed, 0).normal("forecast state");
        boolean process = !errors.survivalSd().isEmpty();
        return new FitErrors(
                Stream.generate(() -> Arrays.stream(errors.draw(normal))
                                .mapToObj(Elementary::exp)
                                .toList())
                        .limit(DRAWS)
                        .map(factors ->
                                new Draw(factors.subList(0, ages.size()), factors.subList(ages.size(), factors.size())))
                        .toList(),
                process ? errors.survivalSd() : Collections.nCopies(ages.size(), 0.0),
                "the fit's joint errors in numbers and F at age"
                        + (process ? ", and its process error in survival" : ""));
    }
}
