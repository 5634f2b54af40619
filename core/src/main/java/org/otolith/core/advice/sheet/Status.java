package org.otolith.core.advice.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;

/**
 * One year's estimate beside one reference point.
 *
 * @param point its title
 * @param within whether fishing is at or below the point, or the stock at or above it
 * @param words the same as a phrase, in ICES's terms for the precautionary points
 */
public record Status(
        Quantity quantity, String point, double level, int year, double estimate, boolean within, String words) {

    private static final int YEARS = 3;

    /**
     * The last three years against each point that exists. A production model is set against its own MSY points, but an agreed Fmsy
     * wins; agreed points then apply to its exploitation rate and its biomass.
     */
    public static List<Status> of(Map<Quantity, Series> estimates, ReferencePoints points) {
        List<Status> rows = new ArrayList<>();
        Quantity fishing = estimates.containsKey(Quantity.FBAR) ? Quantity.FBAR : Quantity.EXPLOITATION;
        Quantity size = estimates.containsKey(Quantity.SSB) ? Quantity.SSB : Quantity.BIOMASS;
        if (!points.get(Point.FMSY).exists()) {
            add(rows, estimates, Quantity.F_OVER_FMSY, "Fmsy", 1, false, value -> "");
        }
        for (Point point : List.of(Point.FMSY, Point.FPA, Point.FLIM)) {
            add(
                    rows,
                    estimates,
                    fishing,
                    point.title(),
                    points.value(point),
                    false,
                    value -> point == Point.FMSY ? "" : harvest(value, points));
        }
        add(rows, estimates, Quantity.B_OVER_BMSY, "Bmsy", 1, true, value -> "");
        for (Point point : List.of(Point.MSY_BTRIGGER, Point.BPA, Point.BLIM)) {
            add(
                    rows,
                    estimates,
                    size,
                    point.title(),
                    points.value(point),
                    true,
                    value -> point == Point.MSY_BTRIGGER ? "" : capacity(value, points));
        }
        return List.copyOf(rows);
    }

    /** {@code term} is empty where ICES has none. */
    private static void add(
            List<Status> rows,
            Map<Quantity, Series> estimates,
            Quantity quantity,
            String point,
            double level,
            boolean isFloor,
            DoubleFunction<String> term) {
        Series series = estimates.get(quantity);
        if (series == null || Double.isNaN(level)) {
            return;
        }
        Span years = Advice.lastOf(series.years(), YEARS);
        for (int year = years.first(); year <= years.last(); year++) {
            double value = series.at(year);
            if (!Double.isNaN(value)) {
                boolean within = isFloor ? value >= level : value <= level;
                String words = term.apply(value).isEmpty() ? side(value, level) : term.apply(value);
                rows.add(new Status(quantity, point, level, year, value, within, words));
            }
        }
    }

    private static String side(double value, double level) {
        return value == level ? "at" : value < level ? "below" : "above";
    }

    /** "above", "below" or "at". */
    public String side() {
        return side(estimate, level);
    }

    private static String harvest(double fbar, ReferencePoints points) {
        if (fbar > points.value(Point.FLIM)) {
            return "harvested unsustainably";
        }
        if (fbar <= points.value(Point.FPA)) {
            return "harvested sustainably";
        }
        return points.get(Point.FPA).exists() ? "increased risk" : "";
    }

    private static String capacity(double ssb, ReferencePoints points) {
        if (ssb < points.value(Point.BLIM)) {
            return "reduced reproductive capacity";
        }
        if (ssb >= points.value(Point.BPA)) {
            return "full reproductive capacity";
        }
        return points.get(Point.BPA).exists() ? "increased risk" : "";
    }
}
