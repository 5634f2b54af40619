package org.otolith.core.selectivity;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/** Reads the {@code selectivity} of an operating model. */
public final class SelectivityReader {

    private static final Range GAMMA = new Range(-2, 2, "from -2 to 2");
    private static final Range VARIANCE = new Range(0, 9, "a variance from 0 to 9");
    private static final Range LOGIT = new Range(-1000, 1000, "from -1000 to 1000");
    private static final Span LIMBS = new Span(1, 2);
    private static final Range INFLECTION = new Range(0.01, 10_000, "an age above 0");
    private static final Range SLOPE = new Range(0, 50, "from 0 to 50");
    private static final double MOST_RELATIVE_SELECTIVITY = 1e12;

    private SelectivityReader() {}

    public static Selectivity read(Setting setting, Span years, Span ages) {
        setting.allowing(
                "type",
                "at_age",
                "blocks",
                "gamma",
                "variance",
                "rising",
                "falling",
                "reference_age",
                "inflections",
                "slopes",
                "correlation",
                "sd");
        String type = setting.get("type")
                .oneOf(
                        "selectivity type",
                        List.of(
                                "constant",
                                "blocks",
                                "nonadditive",
                                "random",
                                "double-logistic",
                                "autoregressive",
                                "shifting-logistic"));
        return switch (type) {
            case "blocks" -> blocks(setting.allowing("type", "blocks").get("blocks"), years, ages);
            case "nonadditive" ->
                new NonadditiveSelectivity(
                        atAge(setting.allowing("type", "at_age", "gamma"), ages),
                        setting.get("gamma").number(GAMMA));
            case "random" ->
                new RandomSelectivity(
                        atAge(setting.allowing("type", "at_age", "variance"), ages),
                        setting.get("variance").numbers(ages, "age", VARIANCE));
            case "autoregressive" ->
                wandering(
                        setting,
                        atAge(setting.allowing("type", "at_age", "correlation", "sd"), ages),
                        UnaryOperator.identity());
            case "shifting-logistic" ->
                shiftingLogistic(setting.allowing("type", "inflections", "slopes", "correlation", "sd"), ages);
            default -> new BlockedSelectivity(Map.of(0, readCurve(setting, ages)));
        };
    }

    private static Selectivity wandering(Setting setting, double[] means, UnaryOperator<double[]> shape) {
        return new AutoregressiveSelectivity(
                means, shape, setting.get("correlation").number(Range.PROPORTION), DrawnSd.read(setting.get("sd")));
    }

    /** A double logistic whose rising limb moves. */
    private static Selectivity shiftingLogistic(Setting setting, Span ages) {
        double[] inflections = setting.get("inflections").numbers(LIMBS, "limb", INFLECTION);
        double[] slopes = setting.get("slopes").numbers(LIMBS, "limb", SLOPE);
        DoubleLogistic.Limb falling = new DoubleLogistic.Limb(slopes[1] * inflections[1], -slopes[1]);
        return wandering(
                setting,
                new double[] {inflections[0]},
                inflection -> new DoubleLogistic(
                                new DoubleLogistic.Limb(-slopes[0] * inflection[0], slopes[0]), falling, ages.last())
                        .overHighest(ages));
    }

    /** Reads a selectivity that is the same in every year, as a survey's is. */
    public static double[] readCurve(Setting setting, Span ages) {
        String type = setting.get("type").oneOf("selectivity type", List.of("constant", "double-logistic"));
        if (type.equals("constant")) {
            return atAge(setting.allowing("type", "at_age"), ages);
        }
        Setting reference =
                setting.allowing("type", "rising", "falling", "reference_age").get("reference_age");
        double[] curve = new DoubleLogistic(
                        limb(setting.get("rising")),
                        limb(setting.get("falling")),
                        reference.integer(ages.first(), ages.last()))
                .at(ages);
        if (Arrays.stream(curve).anyMatch(value -> value > MOST_RELATIVE_SELECTIVITY)) {
            throw reference.refuse("the curve is over 1e12 times higher at another age than at this one."
                    + " Choose a 'reference_age' nearer its peak.");
        }
        return curve;
    }

    private static DoubleLogistic.Limb limb(Setting limb) {
        limb.allowing("intercept", "slope");
        return new DoubleLogistic.Limb(
                limb.get("intercept").number(LOGIT), limb.get("slope").number(LOGIT));
    }

    private static Selectivity blocks(Setting blocks, Span years, Span ages) {
        NavigableMap<Integer, double[]> byFirstYear = new TreeMap<>();
        for (Setting block : blocks.oneOrMore()) {
            Setting from = block.allowing("from", "at_age").get("from");
            int offset = from.integer(years.first(), years.last()) - years.first();
            if (byFirstYear.isEmpty() && offset != 0) {
                throw from.refuse("the first block must start in the first year. Write 'from: " + years.first() + "'.");
            }
            if (!byFirstYear.isEmpty() && offset <= byFirstYear.lastKey()) {
                throw from.refuse("each block must start later than the one before. List them in order.");
            }
            byFirstYear.put(offset, atAge(block, ages));
        }
        return new BlockedSelectivity(byFirstYear);
    }

    private static double[] atAge(Setting parent, Span ages) {
        Setting setting = parent.get("at_age");
        double[] selectivity = setting.numbers(ages, "age", Range.PROPORTION);
        if (Arrays.stream(selectivity).allMatch(value -> value == 0)) {
            throw setting.refuse("selectivity is 0 at every age. Give the fully selected ages a value of 1.");
        }
        return selectivity;
    }
}
