package org.otolith.core.simulation.conditioned;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.estimator.statespace.StateSpace;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.estimator.statespace.configuration.Parameter;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.estimator.statespace.model.SimulatedData;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A state-space fit as the truth. Each replicate is a population of its own, drawn with the fit's process error from the fit's
 * first year, and observed with its variances, correlations and catch scaling wherever the real stock was.
 */
public final class StateSpaceModel implements OperatingModel {

    /** What each replicate draws anew. Each adds to the one before. */
    enum Redrawn {
        SURVIVAL,
        RECRUITMENT,
        FISHING
    }

    private static final Key<StockData> DATA = Key.required(
            "data",
            ObservedStock.FORM,
            "The real stock. Of its catches and indices, only the gaps and the fleets' shares are kept.");
    private static final Key<Setting> MODEL = Key.of(
            "model", Form.mapping(StateSpaceKeys.ALL), Setting.EMPTY, "The settings of the state-space estimator.");
    private static final Key<Map<String, Double>> PARAMETERS = Key.required(
            "parameters", Form.number(-1e30, 1e30).byName(), "Each of that model's, by name, and not as a logarithm.");
    private static final Key<Redrawn> REDRAW = Key.of(
            "redraw",
            Form.choice("process", Redrawn.values()),
            Redrawn.FISHING,
            "What each replicate draws anew: survival; that and recruitment; or both and fishing.");

    public static final List<Key<?>> KEYS = List.of(
            Misspecification.WITH_AGES,
            DATA,
            MODEL,
            PARAMETERS,
            REDRAW,
            ConditionedModel.INITIAL,
            ConditionedModel.RECRUITMENT,
            ConditionedModel.FISHING);

    private final StockData data;
    private final Configuration model;
    private final double[] theta;
    private final Redrawn redrawn;
    private final Misspecification departure;
    private final double[] recruits;
    private final double[] firstNumbers;
    private final Table fishing;

    public StateSpaceModel(Setting setting) {
        data = DATA.in(setting);
        new StateSpace(MODEL.in(setting)).unmetRequirement(data).ifPresent(lack -> {
            throw DATA.at(setting).refuse("a state-space model needs " + lack + ".");
        });
        model = new Configuration(MODEL.in(setting), data);
        theta = parameters(PARAMETERS.at(setting), model.parameters);
        redrawn = REDRAW.in(setting);
        departure = Misspecification.read(Misspecification.WITH_AGES.in(setting), data.years());
        Span ages = data.ages();
        recruits = ConditionedModel.RECRUITMENT.in(setting).over(data.abundanceYears());
        firstNumbers = DoubleStream.concat(
                        DoubleStream.of(recruits[0]),
                        Arrays.stream(
                                ConditionedModel.INITIAL.in(setting).over(new Span(ages.first() + 1, ages.last()))))
                .toArray();
        fishing = ConditionedModel.FISHING.in(setting).over(data.abundanceYears(), ages);
        for (int a = 0; a < ages.size(); a++) {
            if (redrawn == Redrawn.FISHING && model.fishing.isFished(a) && fishing.values()[a] == 0) {
                throw ConditionedModel.FISHING
                        .at(setting)
                        .refuse("F at age " + (ages.first() + a)
                                + " is 0 in the first year, so its logarithm cannot be redrawn.");
            }
        }
    }

    private static double[] parameters(Setting given, List<Parameter> wanted) {
        given.allowing(wanted.stream().map(Parameter::name).toArray(String[]::new));
        return wanted.stream()
                .mapToDouble(parameter -> {
                    Setting value = given.get(parameter.name());
                    double searched = parameter.family().searched(value.number());
                    if (!Double.isFinite(searched)) {
                        throw value.refuse(value.name() + " cannot be " + value.text()
                                + ". A correlation lies between -1 and 1, and a size is above 0.");
                    }
                    return searched;
                })
                .toArray();
    }

    @Override
    public Replicate simulate(RandomStreams random) {
        Trajectory stock = draw(random);
        StockData drawn = SimulatedData.like(stock, random.normal("observation error"));
        List<Survey> surveys = IntStream.range(0, drawn.surveys().size())
                .mapToObj(i -> distorted(drawn.surveys().get(i), model.series.get(i + 1), stock, random))
                .toList();
        int last = data.years().last();
        Map<Quantity, Series> truth =
                stock.population(model.years.last(), last).quantities(data.biology(), data.reporting());
        return new Replicate(
                random.replicate(),
                data.withSeries(fleets(drawn.fleets().get(0).kill()), surveys)
                        .withBiology(departure.assumed(data.biology())),
                truth,
                0);
    }

    private Trajectory draw(RandomStreams random) {
        Table rates = fishing;
        if (redrawn == Redrawn.FISHING) {
            Trajectory walk = firstYear(fishing);
            DoubleSupplier steps = random.normal("fishing");
            while (walk.years().last() < model.years.last()) {
                walk.advance(walk.nextFishing(steps), () -> 0);
            }
            rates = walk.population(model.years.last(), model.years.last()).fishing();
        }
        rates = Table.of(rates.years(), rates.ages(), departure.shifted(rates));
        Trajectory stock = firstYear(rates);
        DoubleSupplier normal = random.normal("process error");
        for (int year = model.years.first() + 1; year <= model.years.last(); year++) {
            stock.advance(rates.valuesOn(new Span(year, year), data.ages()), normal);
            if (redrawn == Redrawn.SURVIVAL) {
                double[] numbers = stock.numbers(year);
                numbers[0] = recruits[year - model.years.first()];
                stock.setNumbers(year, numbers);
            }
        }
        return stock;
    }

    private Trajectory firstYear(Table rates) {
        int first = model.years.first();
        Trajectory stock = new Trajectory(
                model, theta, new double[model.years.size() * (model.ages.size() + model.fishing.states)]);
        stock.endAt(first);
        stock.setNumbers(first, firstNumbers);
        stock.setFishing(first, rates.valuesOn(new Span(first, first), data.ages()));
        return stock;
    }

    /** Each fleet keeps its share of each cell. Nothing is caught at an age that the model does not fish. */
    private List<Fleet> fleets(Table drawn) {
        Table real = Table.of(data.years(), data.ages(), data.totalKill());
        Table ratio = Table.tabulate(data.years(), data.ages(), (year, age) -> {
            boolean fished = model.fishing.isFished(age - data.ages().first()) && real.at(year, age) != 0;
            return fished ? departure.reported(year) * drawn.at(year, age) / real.at(year, age) : 0;
        });
        return data.fleets().stream()
                .map(fleet -> new Fleet(
                        fleet.name(),
                        fleet.kill().combine(ratio, (own, factor) -> own * factor),
                        fleet.weight(),
                        fleet.precision(),
                        fleet.effort() == null ? null : departure.effort(fleet.effort())))
                .toList();
    }

    /** The departures act on what was expected, and the errors that were drawn stay. */
    private Survey distorted(Survey drawn, Observed series, Trajectory stock, RandomStreams random) {
        Span years = drawn.index().years();
        Span columns = drawn.index().ages();
        Table expected =
                Table.tabulate(years, columns, (year, age) -> stock.expected(series, year, age - columns.first()));
        Survey errors =
                drawn.withIndex(drawn.index().combine(expected, (value, median) -> value > 0 ? value / median : value));
        Span row = years.endingAt(years.first());
        return new ConditionedSurvey(errors, Table.filled(row, columns, 1), Table.filled(row, columns, 0))
                .observe(expected, departure, random);
    }
}
