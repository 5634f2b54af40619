package org.otolith.core.advice.sheet;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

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

    /** From joint draws of the whole population. */
    public static FitErrors joint(
            Population estimate, int lastCatchYear, Stream<Population> draws, List<Double> survivalSd) {
        return new FitErrors(
                draws.map(draw -> new Draw(
                                ratios(draw.numbers(), estimate.numbers(), lastCatchYear + 1),
                                ratios(draw.fishing(), estimate.fishing(), lastCatchYear)))
                        .toList(),
                survivalSd,
                "the fit's joint errors in numbers and F at age"
                        + (survivalSd.stream().anyMatch(sd -> sd > 0) ? ", its process error in survival" : ""));
    }

    private static List<Double> ratios(Table draw, Table estimate, int year) {
        return IntStream.rangeClosed(estimate.ages().first(), estimate.ages().last())
                .mapToObj(age -> draw.at(year, age) / estimate.at(year, age))
                .map(ratio -> Double.isFinite(ratio) ? ratio : 1.0)
                .toList();
    }
}
