package org.otolith.core.advice.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.AdviceRule;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.CatchOption;
import org.otolith.core.advice.Outlook;
import org.otolith.core.advice.ReferencePoint;
import org.otolith.core.advice.Rounding;
import org.otolith.core.advice.Spread;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.sheet.CatchScenarios.Assumption;

/** Works out the rows of the catch options, and the assumptions above them. */
final class ScenarioTable {

    private static final double PERCENT = 95;

    private final Outlook outlook;
    private final AdviceSettings settings;
    private final FitErrors errors;
    private final ReferencePoints points;
    private final Ensemble first;
    private final double intermediateFbar;
    private final Ensemble advised;

    ScenarioTable(Outlook outlook, FitErrors errors, ReferencePoints points, long seed) {
        this.outlook = outlook;
        this.errors = errors;
        this.points = points;
        settings = outlook.settings();
        first = Ensemble.of(outlook, errors, seed);
        intermediateFbar = outlook.intermediateFbar(first);
        advised = settings.intermediateYear() ? first.after(intermediateFbar) : first;
    }

    CatchScenarios all(List<ReferencePoint> perRecruit) {
        List<Scenario> rows = new ArrayList<>(List.of(byRule()));
        lowerByRule().ifPresent(rows::add);
        List.of(Point.FMSY, Point.FMSY_LOWER, Point.FMSY_UPPER).forEach(point -> rows.add(atPoint(point)));
        rows.add(fishingAt("zero", "F = 0", 0, ""));
        List.of(Point.FPA, Point.FLIM).forEach(point -> rows.add(atPoint(point)));
        rows.add(fishingAt("status_quo", "Status quo", outlook.basis().statusQuoFbar(), ""));
        List.of(Point.BLIM, Point.BPA, Point.MSY_BTRIGGER).forEach(point -> rows.add(atPoint(point)));
        for (ReferencePoint point : perRecruit) {
            if (point.perRecruit() != null) {
                rows.add(
                        fishingAt(point.name(), point.name(), point.perRecruit().fbar(), ""));
            }
        }
        for (double wanted : settings.catches()) {
            String id = "catch_" + AdviceSettings.text(wanted);
            OptionalDouble fbar = advised.fbarTaking(wanted);
            rows.add(
                    fbar.isPresent()
                            ? fishingAt(id, CatchOption.nameOf(wanted), fbar.getAsDouble(), "")
                            : new Scenario(id, CatchOption.nameOf(wanted), null, CatchOption.tooMuch(advised)));
        }
        Scenario.Outcome rule = rows.get(0).outcome();
        return new CatchScenarios(
                advised.year(),
                assumptions(
                        rule == null
                                ? outlook.basis().statusQuoFbar()
                                : rule.fbar().median()),
                List.copyOf(rows),
                "Medians of " + errors.draws().size() + " forecasts, with recruitment resampled from "
                        + outlook.basis().recruitmentYears() + " and " + errors.source() + ".",
                outlook.notes());
    }

    private Scenario byRule() {
        String basis = Scenario.RULE;
        for (Point needed : List.of(Point.FMSY, Point.MSY_BTRIGGER)) {
            if (!points.get(needed).exists()) {
                return new Scenario(Scenario.ADVICE, basis, null, "There is no " + needed.title() + ".");
            }
        }
        double blim = points.get(Point.BLIM).exists() ? points.value(Point.BLIM) : 0;
        AdviceRule.Decision decision =
                new AdviceRule(points.value(Point.FMSY), points.value(Point.MSY_BTRIGGER), blim).decide(advised);
        int year = advised.year();
        return fishingAt(
                Scenario.ADVICE,
                basis,
                decision.fbar(),
                switch (decision.clause()) {
                    case TARGET -> "F is Fmsy, since SSB in " + year + " is at or above MSY Btrigger.";
                    case BELOW_TRIGGER ->
                        "F is Fmsy x SSB / MSY Btrigger, since SSB in " + year + " is below MSY Btrigger.";
                    case TO_BLIM -> "F is reduced so that SSB in " + (year + 1) + " is at Blim.";
                    case ZERO_CATCH -> "Even without fishing, SSB in " + (year + 1) + " is below Blim.";
                });
    }

    /** Below the trigger, ICES's sheets also reduce the lower end of the range. */
    private Optional<Scenario> lowerByRule() {
        return Optional.of(points.value(Point.FMSY_LOWER))
                .filter(Double::isFinite)
                .map(lower -> new AdviceRule(lower, points.value(Point.MSY_BTRIGGER), 0).decide(advised))
                .filter(decision -> decision.clause() == AdviceRule.Clause.BELOW_TRIGGER)
                .map(decision ->
                        fishingAt("fmsy_lower_reduced", "Fmsy lower x SSB / MSY Btrigger", decision.fbar(), ""));
    }

    private Scenario atPoint(Point point) {
        String basis = point.isBiomass() ? "SSB " + (advised.year() + 1) + " = " + point.title() : point.title();
        if (!points.get(point).exists()) {
            return new Scenario(point.id(), basis, null, "There is no " + point.title() + ".");
        }
        double value = points.value(point);
        OptionalDouble fbar = point.isBiomass() ? advised.fbarLeaving(value) : OptionalDouble.of(value);
        if (fbar.isPresent()) {
            return fishingAt(point.id(), basis, fbar.getAsDouble(), "");
        }
        double unfished = advised.nextSsb(0);
        return new Scenario(
                point.id(),
                basis,
                null,
                unfished < value
                        ? "This cannot be reached: without fishing, SSB is only " + Rounding.amount(unfished) + "."
                        : "This cannot be reached: even an Fbar of 5 leaves more.");
    }

    private Scenario fishingAt(String id, String basis, double fbar, String note) {
        Spread yield = Spread.of(advised.each(member -> member.caught(fbar)), PERCENT);
        Spread ssb = Spread.of(advised.each(member -> member.ssb(fbar)), PERCENT);
        double[] next = advised.each(member -> member.nextSsb(fbar));
        Spread nextSsb = Spread.of(next, PERCENT);
        Spread factors = Spread.of(
                advised.fbarFactors().stream().mapToDouble(factor -> factor).toArray(), PERCENT);
        double landings = landings(advised, fbar);
        double discardsFbar = fbar * discardedShareOfFbar();
        double blim = points.value(Point.BLIM);
        return new Scenario(
                id,
                basis,
                new Scenario.Outcome(
                        new Spread(fbar, fbar * factors.low(), fbar * factors.high()),
                        yield,
                        landings,
                        yield.median() - landings,
                        fbar - discardsFbar,
                        discardsFbar,
                        ssb,
                        nextSsb,
                        Double.isNaN(blim)
                                ? blim
                                : (double) Arrays.stream(next)
                                                .filter(each -> each < blim)
                                                .count()
                                        / next.length,
                        change(nextSsb.median(), ssb.median()),
                        change(yield.median(), settings.recent().lastTac()),
                        change(yield.median(), settings.recent().lastAdvice())),
                note);
    }

    /** Weights that were averaged apart could make the landings a little more than the catch. */
    private static double landings(Ensemble year, double fbar) {
        return Math.min(year.caught(fbar), year.median(member -> member.landed(fbar)));
    }

    private double discardedShareOfFbar() {
        Advice.Basis basis = outlook.basis();
        return basis.ages().stream()
                        .filter(age -> basis.fbarAges().contains(age.age()))
                        .mapToDouble(age -> age.selectivity() * (1 - age.landedShare()))
                        .sum()
                / basis.fbarAges().size();
    }

    private static double change(double now, double before) {
        return before > 0 ? 100 * (now / before - 1) : Double.NaN;
    }

    private List<Assumption> assumptions(double advisedFbar) {
        List<Assumption> rows = new ArrayList<>();
        int year = first.year();
        String forecast = "forecast";
        if (settings.intermediateYear()) {
            boolean catchGiven = !Double.isNaN(settings.recent().intermediateCatch());
            double caught = first.caught(intermediateFbar);
            double landings = landings(first, intermediateFbar);
            rows.add(new Assumption(
                    "fbar", "Fbar", year, intermediateFbar, catchGiven ? "takes the given catch" : fbarSource()));
            rows.add(new Assumption("catch", "Catch", year, caught, catchGiven ? "given" : forecast));
            if (landings < caught) {
                rows.add(new Assumption("landings", "Landings", year, landings, forecast));
                rows.add(new Assumption("discards", "Discards", year, caught - landings, forecast));
            }
        }
        rows.add(new Assumption("ssb", "SSB", advised.year(), advised.ssb(advisedFbar), forecast));
        String resampled = "resampled from " + outlook.basis().recruitmentYears();
        for (Ensemble each : settings.intermediateYear() ? List.of(first, advised) : List.of(first)) {
            rows.add(new Assumption(
                    "recruitment",
                    "Recruitment",
                    each.year(),
                    each.median(member -> member.numbers(0)),
                    each.year() == year && outlook.assumedAges() == 0 ? "estimated" : resampled));
        }
        return List.copyOf(rows);
    }

    private String fbarSource() {
        if (!Double.isNaN(settings.recent().intermediateFbar())) {
            return "given";
        }
        int years = settings.statusQuoYears();
        return "status quo: "
                + (years == 1 ? "that of " + (first.year() - 1) : "the mean of the last " + years + " years");
    }
}
