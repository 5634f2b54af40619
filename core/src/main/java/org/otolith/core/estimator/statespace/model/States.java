package org.otolith.core.estimator.statespace.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.laplace.Curve;
import org.otolith.core.laplace.Expression;
import org.otolith.core.laplace.LogSum;
import org.otolith.core.laplace.Model;
import org.otolith.core.laplace.Sum;
import org.otolith.core.laplace.Term;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * Where each state stands in u, and the logarithms of the quantities that follow from them. A year's block holds ln N at each
 * age and then the states of ln F. Each call builds a new expression, since one can serve only one term.
 */
public final class States {

    private final Configuration model;
    private final Biology biology;
    private final Span years;
    private final Span ages;
    private final int block;
    private final Curve[] rates;
    private final @Nullable Curve[] caught;
    private final List<Curve> curves = new ArrayList<>();

    public States(Configuration model) {
        this(model, model.years);
    }

    /** The states of some of the model's years. */
    public States(Configuration model, Span years) {
        this.model = model;
        this.years = years;
        biology = model.data.biology();
        ages = model.ages;
        block = ages.size() + model.fishing.states;
        rates = new Curve[years.size() * block];
        caught = new Curve[rates.length];
        for (int year = years.first(); year <= years.last(); year++) {
            for (int i = 0; i < model.fishing.states; i++) {
                rates[logFishing(year, i)] = add(new Curves.Rate(logFishing(year, i)));
            }
        }
    }

    /** A table's value, its last year standing for later ones. */
    static double carried(Table table, int year, int age) {
        return table.at(Math.min(year, table.years().last()), age);
    }

    private Curve add(Curve curve) {
        curves.add(curve);
        return curve;
    }

    public int block() {
        return block;
    }

    public int logNumbers(int year, int age) {
        return (year - years.first()) * block + age - ages.first();
    }

    public int logFishing(int year, int state) {
        return (year - years.first()) * block + ages.size() + state;
    }

    /** A model of these states, whose terms must all have been built. */
    public Model model(int parameters, List<Term> terms) {
        return new Model(years.size() * block, block, parameters, curves(), terms);
    }

    /** Every curve that the expressions built so far use. */
    public List<Curve> curves() {
        return List.copyOf(curves);
    }

    private @Nullable Curve rate(int year, int age) {
        int state = model.fishing.stateOfAge[age - ages.first()];
        return state < 0 ? null : rates[logFishing(year, state)];
    }

    private double natural(int year, int age) {
        return carried(biology.naturalMortality(), year, age);
    }

    /** ln(C / N) at an age that is fished. */
    private Curve caught(int year, int age) {
        Curve curve = caught[logNumbers(year, age)];
        if (curve == null) {
            curve = add(new Curves.Caught(Objects.requireNonNull(rate(year, age)), natural(year, age)));
            caught[logNumbers(year, age)] = curve;
        }
        return curve;
    }

    /** The sum over some ages of a piece that is null where there is nothing to add. */
    private static Expression logSum(Span over, IntFunction<LogSum.@Nullable Piece> piece) {
        List<LogSum.Piece> pieces = new ArrayList<>(over.size());
        for (int age = over.first(); age <= over.last(); age++) {
            LogSum.Piece one = piece.apply(age);
            if (one != null) {
                pieces.add(one);
            }
        }
        return LogSum.of(pieces);
    }

    private LogSum.@Nullable Piece piece(
            int year, int age, double factor, double constant, double multiple, @Nullable Curve curve) {
        return factor > 0
                ? new LogSum.Piece(
                        factor == 1 ? constant : constant + Elementary.log(factor),
                        logNumbers(year, age),
                        multiple,
                        curve)
                : null;
    }

    /** ln Σ N exp(−t Z) W, with W = 1 if no weights are given. */
    public Expression logSurviving(int year, Span over, double time, @Nullable Table weight) {
        return logSum(
                over,
                age -> piece(
                        year,
                        age,
                        weight == null ? 1 : carried(weight, year, age),
                        -time * natural(year, age),
                        -time,
                        rate(year, age)));
    }

    public Expression logSpawners(int year, Span over) {
        return logSum(
                over,
                age -> piece(
                        year,
                        age,
                        carried(biology.maturity(), year, age) * carried(biology.weight(), year, age),
                        -carried(biology.naturalBeforeSpawning(), year, age) * natural(year, age),
                        -carried(biology.fishingBeforeSpawning(), year, age),
                        rate(year, age)));
    }

    /** ln Σ C W, with W = 1 if no weights are given. */
    public Expression logCatch(int year, Span over, @Nullable Table weight) {
        return logSum(
                over,
                age -> rate(year, age) == null
                        ? null
                        : piece(year, age, weight == null ? 1 : carried(weight, year, age), 0, 1, caught(year, age)));
    }

    private Expression logSumOfRates(int year, Span over, double constant) {
        return logSum(over, age -> {
            Curve rate = rate(year, age);
            return rate == null ? null : new LogSum.Piece(constant, rate.state(), 0, null);
        });
    }

    public Expression logFbar(int year) {
        return logSumOfRates(year, model.fbarAges, -Elementary.log(model.fbarAges.size()));
    }

    /** ln Σ (F / ΣF) N exp(−Z / 2) W, for the catch's weights. */
    Expression logFishable(int year, Span over) {
        Expression sum = logSum(over, age -> {
            Curve rate = rate(year, age);
            return rate == null
                    ? null
                    : piece(
                            year,
                            age,
                            carried(model.catchWeight, year, age),
                            -0.5 * natural(year, age),
                            1,
                            add(new Curves.MidYear(rate)));
        });
        return Sum.of(0).plus(1, sum).plus(-1, logSumOfRates(year, over, 0)).build();
    }
}
