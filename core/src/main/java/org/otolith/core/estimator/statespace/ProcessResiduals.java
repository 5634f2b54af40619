package org.otolith.core.estimator.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Fishing;
import org.otolith.core.laplace.Correlation;
import org.otolith.core.laplace.Covariance;
import org.otolith.core.laplace.Expression;
import org.otolith.core.laplace.Uncertainty;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * The standardised innovations of each year but the first.
 *
 * @param numbers those of ln N
 * @param fishing those of ln F, each at the youngest age of its state and NaN at other ages. If F is separable, the last state's
 *     place holds the innovation of the level.
 */
public record ProcessResiduals(Table numbers, Table fishing) {

    static ProcessResiduals draw(Solution solution, DoubleSupplier normal) {
        Configuration model = solution.model;
        Uncertainty uncertainty = solution.uncertainty();
        Span years = new Span(model.years.first() + 1, model.years.last());
        int width = model.ages.size();
        List<Expression> innovations = new ArrayList<>();
        for (int year = years.first(); year <= years.last(); year++) {
            for (int age = model.ages.first(); age <= model.ages.last(); age++) {
                innovations.add(solution.process.numbersResidual(year, age));
            }
            innovations.addAll(solution.process.fishingResiduals(year));
        }
        double[] drawn = uncertainty.linearised(innovations, uncertainty.draw(normal));
        double[][] root = root(solution);
        List<Integer> states = Arrays.stream(model.fishing.stateOfAge).boxed().toList();
        double[] numbers = new double[years.size() * width];
        double[] fishing = new double[numbers.length];
        Arrays.fill(fishing, Double.NaN);
        double[] standard = new double[root.length];
        for (int y = 0; y < years.size(); y++) {
            int start = y * solution.states.block();
            for (int a = 0; a < width; a++) {
                numbers[y * width + a] = drawn[start + a] * Elementary.exp(-solution.theta[model.abundance.sds[a]]);
            }
            for (int i = 0; i < root.length; i++) {
                standard[i] = (drawn[start + width + i] - Vectors.dot(root[i], standard, i)) / root[i][i];
                fishing[y * width + states.indexOf(i)] = standard[i];
            }
        }
        return new ProcessResiduals(Table.of(years, model.ages, numbers), Table.of(years, model.ages, fishing));
    }

    private static double[][] root(Solution solution) {
        Fishing fishing = solution.model.fishing;
        int[] sds = IntStream.range(0, fishing.states)
                .map(solution.process::sdOfFishing)
                .toArray();
        return (fishing.steps == Fishing.Steps.SEPARABLE
                        ? new Covariance(sds, Correlation.fixed(sds.length, 0))
                        : fishing.covariance())
                .root(solution.theta);
    }
}
