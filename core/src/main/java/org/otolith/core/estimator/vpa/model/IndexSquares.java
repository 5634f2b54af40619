package org.otolith.core.estimator.vpa.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.optimise.Objective;
import org.otolith.core.settings.Suggestions;

/**
 * The sum of squares that tunes a VPA, Σ (ln q + γ ln A − ln I)², with every value weighted alike (Chen et al. 2008, eq. 1;
 * Radomski et al. 2005, eq. 3). The parameters are the reconstruction's, and then the ln q and any γ of each group of series.
 */
public final class IndexSquares implements Objective {

    private static final double LEAST_POWER = 0.1;
    private static final int LEAST_VALUES_FOR_POWER = 5;

    private final Reconstruction stock;
    private final Abundance state;
    private final List<Group> groups = new ArrayList<>();
    private final int size;
    private final double[] byLogNumbers;
    private final SlopeRow row;

    /** Series that share a line. It pivots about a typical ln A, which keeps ln q and γ nearly independent. */
    private static final class Group {
        private final IndexSeries[] members;
        private final int values;
        private final int level;
        private final boolean hasPower;
        private double pivot;
        private double power = 1;

        Group(List<IndexSeries> members, int level, IndexForm form) {
            this.members = members.toArray(new IndexSeries[0]);
            this.level = level;
            int count = 0;
            for (IndexSeries series : members) {
                count += series.observedYears().length;
            }
            values = count;
            hasPower = values >= LEAST_VALUES_FOR_POWER && form.hasPower(members.get(0));
        }
    }

    public IndexSquares(Reconstruction stock, Indices indices, IndexForm form) {
        this.stock = stock;
        state = stock.abundance();
        int next = stock.parameters();
        for (List<IndexSeries> columns : indices.bySurvey()) {
            for (List<IndexSeries> members : form.groups(columns)) {
                Group group = new Group(members, next, form);
                if (group.values > 0) {
                    groups.add(group);
                    next += group.hasPower ? 2 : 1;
                }
            }
        }
        size = next;
        byLogNumbers = new double[state.numbers.length];
        row = new SlopeRow(stock.parameters());
    }

    int values() {
        return groups.stream().mapToInt(group -> group.values).sum();
    }

    public Bounds bounds() {
        double[] bounds =
                Vectors.of(size, i -> i < stock.parameters() ? stock.lowerBound(i) : Double.NEGATIVE_INFINITY);
        for (Group group : groups) {
            if (group.hasPower) {
                bounds[group.level + 1] = LEAST_POWER;
            }
        }
        return Bounds.above(bounds);
    }

    /** All the parameters, given the reconstruction's: each γ is 1, and each q is then at its best. */
    public double[] start(double[] logNumbers) {
        double[] x = Arrays.copyOf(logNumbers, size);
        stock.calculate(x);
        for (Group group : groups) {
            double meanIndex = 0;
            double meanAbundance = 0;
            for (IndexSeries series : group.members) {
                for (int y : series.observedYears()) {
                    meanIndex += series.logIndex(y);
                    meanAbundance += series.logAbundance(state, y);
                }
            }
            group.pivot = meanAbundance / group.values;
            x[group.level] = meanIndex / group.values;
            if (group.hasPower) {
                x[group.level + 1] = 1;
            }
        }
        return x;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        if (!stock.calculate(x)) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.fill(gradient, 0);
        Arrays.fill(byLogNumbers, 0);
        IndexSeries.SlopeSink sink = (cell, slope) -> byLogNumbers[cell] += slope;
        double sum = 0;
        for (Group group : groups) {
            group.power = group.hasPower ? x[group.level + 1] : 1;
            for (IndexSeries series : group.members) {
                sum += addSquares(group, series, x[group.level], gradient, sink);
            }
        }
        sum += stock.levelFishing().addSquares(state, byLogNumbers);
        stock.addGradient(byLogNumbers, gradient);
        return sum;
    }

    private double addSquares(
            Group group, IndexSeries series, double level, double[] gradient, IndexSeries.SlopeSink sink) {
        double sum = 0;
        double byLevel = 0;
        double byPower = 0;
        for (int y : series.observedYears()) {
            double centred = series.logAbundance(state, y) - group.pivot;
            double residual = level + group.power * centred - series.logIndex(y);
            sum += residual * residual;
            byLevel += residual;
            byPower += residual * centred;
            series.addSlopes(state, y, 2 * residual * group.power, sink);
        }
        gradient[group.level] += 2 * byLevel;
        if (group.hasPower) {
            gradient[group.level + 1] += 2 * byPower;
        }
        return sum;
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        stock.levelFishing().addCurvature(stock, row, halfHessian);
        IndexSeries.SlopeSink sink = (cell, slope) -> stock.addSlopes(cell, slope, row);
        for (Group group : groups) {
            double[] byLevel = halfHessian[group.level];
            byLevel[group.level] += group.values;
            for (IndexSeries series : group.members) {
                for (int y : series.observedYears()) {
                    series.addSlopes(state, y, group.power, sink);
                    row.addTo(byLevel, 2);
                    if (group.hasPower) {
                        double centred = series.logAbundance(state, y) - group.pivot;
                        double[] byPower = halfHessian[group.level + 1];
                        row.addTo(byPower, 2 * centred);
                        byPower[group.level] += 2 * centred;
                        byPower[group.level + 1] += centred * centred;
                    }
                    row.moveSquareTo(halfHessian);
                }
            }
        }
    }

    /** The series' line at {@code x}, which is the point last evaluated. */
    IndexLine line(IndexSeries series, double[] x, double logSd) {
        for (Group group : groups) {
            if (List.of(group.members).contains(series)) {
                return new IndexLine(x[group.level] - group.power * group.pivot, group.power, logSd);
            }
        }
        return IndexLine.NONE;
    }

    /** Notes each q and γ at {@code x}, which is the point last evaluated. */
    void describe(double[] x, VpaDetails notes) {
        for (Group group : groups) {
            String name = group.members[0].name();
            notes.parameter("catchability[" + name + "]", Elementary.exp(x[group.level] - group.power * group.pivot));
            if (group.hasPower) {
                notes.parameter("power[" + name + "]", group.power);
            }
            if (group.power <= LEAST_POWER) {
                notes.warn("The power of the index " + Suggestions.quote(name) + " is at its lower limit of "
                        + LEAST_POWER + ".");
            }
        }
    }
}
