package org.otolith.core.selectivity;

import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byAge;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.selectivity.DoubleLogistic.Limb;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Kind;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/** Reads the {@code selectivity} of an operating model. A new curve is a function, its keys, and a line in {@link #FORM}. */
public final class SelectivityReader {

    private static final Range VARIANCES = new Range(0, 9, "a variance from 0 to 9");
    private static final Range AGES = new Range(0.01, 10_000, "an age above 0");
    private static final Span LIMBS = new Span(1, 2);
    private static final double MOST_RELATIVE_SELECTIVITY = 1e12;

    private static final Key<Numbers> AT_AGE = required("at_age", byAge(Range.PROPORTION), "Selectivity at each age.");
    private static final Key<Integer> FROM = required("from", Form.YEAR_OR_AGE, "The block's first year.");
    private static final Key<List<Setting>> BLOCKS =
            required("blocks", mapping(FROM, AT_AGE).oneOrMore(), "In order, from the first year.");
    private static final Key<Double> GAMMA = required("gamma", number(-2, 2), "Tukey's nonadditivity parameter.");
    private static final Key<Numbers> VARIANCE =
            required("variance", byAge(VARIANCES), "The variance of each year's log deviation, at each age.");
    private static final Key<Double> INTERCEPT = required("intercept", number(-1000, 1000), "The logit at age 0.");
    private static final Key<Double> SLOPE = required("slope", number(-1000, 1000), "The logit's rise with age.");
    private static final Form<Limb> LIMB =
            mapping(INTERCEPT, SLOPE).map(limb -> new Limb(INTERCEPT.in(limb), SLOPE.in(limb)));
    private static final Key<Limb> RISING = required("rising", LIMB, "The logistic curve of the young ages.");
    private static final Key<Limb> FALLING = required("falling", LIMB, "The logistic curve of the old ages.");
    private static final Key<Integer> REFERENCE = required("reference_age", Form.YEAR_OR_AGE, "Where the curve is 1.");
    private static final Key<Numbers> INFLECTIONS =
            required("inflections", Numbers.by("limb", AGES), "The ages at which the two limbs are half-way.");
    private static final Key<Numbers> SLOPES =
            required("slopes", Numbers.by("limb", Range.of(0, 50)), "Those of the rising and the falling limb.");
    private static final Key<Double> CORRELATION = required("correlation", number(0, 1), "From one year to the next.");
    private static final Key<DrawnSd> SD = required("sd", DrawnSd.FORM, "Of each year's new log deviation.");

    private static final Kind<Curve> CONSTANT = new Kind<>("constant", List.of(AT_AGE), SelectivityReader::atAge);
    private static final Kind<Curve> DOUBLE_LOGISTIC =
            new Kind<>("double-logistic", List.of(RISING, FALLING, REFERENCE), SelectivityReader::doubleLogistic);
    private static final Form<Curve> CURVE = Kind.oneOf("selectivity type", List.of(CONSTANT, DOUBLE_LOGISTIC), null);

    public static final Form<Reader> FORM = Kind.oneOf(
            "selectivity type",
            List.of(
                    everyYear(CONSTANT),
                    new Kind<>("blocks", List.of(BLOCKS), SelectivityReader::blocks),
                    new Kind<>(
                            "nonadditive",
                            List.of(AT_AGE, GAMMA),
                            (keys, years, ages) -> Selectivity.nonadditive(atAge(keys, ages), GAMMA.in(keys))),
                    new Kind<>(
                            "random",
                            List.of(AT_AGE, VARIANCE),
                            (keys, years, ages) -> Selectivity.independent(
                                    atAge(keys, ages), VARIANCE.in(keys).over(ages))),
                    everyYear(DOUBLE_LOGISTIC),
                    new Kind<>(
                            "autoregressive",
                            List.of(AT_AGE, CORRELATION, SD),
                            (keys, years, ages) -> wandering(keys, atAge(keys, ages), UnaryOperator.identity())),
                    new Kind<>(
                            "shifting-logistic",
                            List.of(INFLECTIONS, SLOPES, CORRELATION, SD),
                            (keys, years, ages) -> shiftingLogistic(keys, ages))),
            null);

    private interface Curve {
        double[] read(Setting setting, Span ages);
    }

    /** Reads the keys of one type. */
    public interface Reader {
        Selectivity read(Setting setting, Span years, Span ages);
    }

    private SelectivityReader() {}

    public static Selectivity read(Setting setting, Span years, Span ages) {
        return FORM.read(setting).read(setting, years, ages);
    }

    /** Reads a selectivity that is the same in every year, as a survey's is. */
    public static double[] readCurve(Setting setting, Span ages) {
        return CURVE.read(setting).read(setting, ages);
    }

    private static Kind<Reader> everyYear(Kind<Curve> curve) {
        return new Kind<>(
                curve.type(),
                curve.keys(),
                (keys, years, ages) -> Selectivity.blocks(
                        new TreeMap<>(Map.of(0, curve.reader().read(keys, ages)))));
    }

    private static Selectivity wandering(Setting setting, double[] means, UnaryOperator<double[]> shape) {
        return Selectivity.autoregressive(means, shape, CORRELATION.in(setting), SD.in(setting));
    }

    /** A double logistic whose rising limb moves. */
    private static Selectivity shiftingLogistic(Setting setting, Span ages) {
        double[] inflections = INFLECTIONS.in(setting).over(LIMBS);
        double[] slopes = SLOPES.in(setting).over(LIMBS);
        Limb falling = new Limb(slopes[1] * inflections[1], -slopes[1]);
        return wandering(
                setting,
                new double[] {inflections[0]},
                inflection -> new DoubleLogistic(new Limb(-slopes[0] * inflection[0], slopes[0]), falling, ages.last())
                        .overHighest(ages));
    }

    private static double[] doubleLogistic(Setting setting, Span ages) {
        Setting reference = REFERENCE.at(setting);
        int age = reference.integer(ages.first(), ages.last());
        double[] curve = new DoubleLogistic(RISING.in(setting), FALLING.in(setting), age).at(ages);
        if (Arrays.stream(curve).anyMatch(value -> value > MOST_RELATIVE_SELECTIVITY)) {
            throw reference.refuse("the curve is over 1e12 times higher at another age than at this one."
                    + " Choose a 'reference_age' nearer its peak.");
        }
        return curve;
    }

    private static Selectivity blocks(Setting setting, Span years, Span ages) {
        NavigableMap<Integer, double[]> byFirstYear = new TreeMap<>();
        for (Setting block : BLOCKS.in(setting)) {
            Setting from = FROM.at(block);
            int offset = from.integer(years.first(), years.last()) - years.first();
            if (byFirstYear.isEmpty() && offset != 0) {
                throw from.refuse("the first block must start in the first year. Write 'from: " + years.first() + "'.");
            }
            if (!byFirstYear.isEmpty() && offset <= byFirstYear.lastKey()) {
                throw from.refuse("each block must start later than the one before. List them in order.");
            }
            byFirstYear.put(offset, atAge(block, ages));
        }
        return Selectivity.blocks(byFirstYear);
    }

    private static double[] atAge(Setting parent, Span ages) {
        double[] selectivity = AT_AGE.in(parent).over(ages);
        if (Arrays.stream(selectivity).allMatch(value -> value == 0)) {
            throw AT_AGE.at(parent).refuse("selectivity is 0 at every age. Give the fully selected ages a value of 1.");
        }
        return selectivity;
    }
}
