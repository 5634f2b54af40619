package org.otolith.core.mse.performance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.advice.Rounding;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.io.Decimals;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.stock.Span;

/** Says in words and in one table what a scenario shows. */
public record Findings(ScenarioResult scenario) {

    /** More replicates than this are no advice: the risk is then as good as at the limit. */
    private static final double MOST_ADVISED = 20_000;

    private static final double NOTABLE_SHARE = 0.01;

    /** What makes the figures doubtful. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (scenario.setAside() > 0) {
            warnings.add(scenario.setAside()
                    + " replicates could not be run, and are in no figure. set-aside.csv says why.");
        }
        if (scenario.redrawn() > NOTABLE_SHARE * scenario.replicates()) {
            warnings.add("In " + scenario.redrawn()
                    + " replicates the fit to resampled data failed, and another past was drawn."
                    + " The stock may be less certain than it looks here.");
        }
        for (RuleResult rule : scenario.leading()) {
            worst(rule, Statistic.FAILED_FITS)
                    .ifPresent(when -> warnings.add("Under " + rule.label() + ", the assessment failed in " + when
                            + ", and the last catch limit stayed. Try another estimator, or simpler settings."));
            worst(rule, Statistic.CAPPED)
                    .ifPresent(when -> warnings.add("Under " + rule.label() + ", the catch limit could not be taken in "
                            + when + ", even at the highest F ('max_f')."));
        }
        for (Grid grid : scenario.grids()) {
            grid.best()
                    .map(grid::edges)
                    .filter(edges -> !edges.isEmpty())
                    .ifPresent(
                            edges -> warnings.add("The best cell of " + grid.name() + " is at the edge of the grid in "
                                    + String.join(" and ", edges) + ". Extend the grid there."));
        }
        return warnings;
    }

    private static Optional<String> worst(RuleResult rule, Statistic share) {
        return Stream.of(Period.values())
                .max(Comparator.comparingDouble(period -> rule.value(period, share)))
                .filter(period -> rule.value(period, share) > NOTABLE_SHARE)
                .map(period -> percent(rule.value(period, share)) + " of the years of the " + period.id() + " term");
    }

    /** Which rules are precautionary, what assessment error costs, and whether the replicates suffice. */
    public List<String> verdicts() {
        if (scenario.rules().isEmpty()) {
            return List.of("No replicate has been run.");
        }
        List<String> verdicts = new ArrayList<>();
        scenario.grids().forEach(grid -> verdicts.add(choice(grid)));
        scenario.leading().forEach(rule -> verdicts.add(precaution(rule)));
        for (RuleResult rule : scenario.leading()) {
            RuleResult.Gain gain = rule.gain();
            if (gain != null && Double.isFinite(gain.share().value())) {
                verdicts.add(cost(rule, gain));
            }
        }
        if (!scenario.leading().isEmpty()) {
            verdicts.add(sufficiency());
        }
        if (scenario.rules().stream()
                .anyMatch(rule -> rule.strategy().knowledge().equals(Strategy.SHORTCUT))) {
            verdicts.add(
                    "A shortcut puts an error in place of the assessment. It suits screening, so confirm its results with an estimator.");
        }
        return verdicts;
    }

    private static String choice(Grid grid) {
        long safe = grid.cells().stream()
                .filter(cell -> cell.isPrecautionary(Period.LONG))
                .count();
        String cells = " of the " + grid.cells().size() + " cells of " + grid.name();
        return grid.best()
                .map(best -> safe + cells + (safe == 1 ? " is" : " are") + " precautionary in the long term, and "
                        + best.label() + " gives the greatest catch among them, "
                        + Rounding.amount(best.value(Period.LONG, Statistic.CATCH))
                        + ". Confirm it with another seed, since choosing the best favours luck.")
                .orElse("None" + cells + " is precautionary in the long term. Try less fishing, or a higher trigger.");
    }

    private static String precaution(RuleResult rule) {
        Map<Boolean, List<String>> terms = Stream.of(Period.values())
                .collect(Collectors.partitioningBy(
                        rule::isPrecautionary,
                        Collectors.mapping(
                                period -> "the " + period.id() + " term ("
                                        + percent(rule.value(period, Statistic.RISK3)) + ")",
                                Collectors.toList())));
        List<String> safe = Objects.requireNonNull(terms.get(true));
        List<String> unsafe = Objects.requireNonNull(terms.get(false));
        String name = rule.label()
                + (rule.strategy().knowledge().equals(Strategy.SHORTCUT)
                                && !rule.label().contains(Strategy.SHORTCUT)
                        ? " (shortcut)"
                        : "");
        if (unsafe.isEmpty()) {
            double highest = Stream.of(Period.values())
                    .mapToDouble(period -> rule.value(period, Statistic.RISK3))
                    .max()
                    .orElseThrow();
            return name + " is precautionary in every period: its highest risk is " + percent(highest) + ".";
        }
        if (safe.isEmpty()) {
            return name + " is not precautionary in " + listed(unsafe, "or") + ".";
        }
        return name + " is precautionary in " + listed(safe, "and") + ", but not in " + listed(unsafe, "or") + ".";
    }

    private String cost(RuleResult rule, RuleResult.Gain gain) {
        RuleResult perfect = scenario.rules().stream()
                .filter(other -> other.label().equals(gain.against()))
                .findFirst()
                .orElseThrow();
        Estimate share = gain.share();
        return "Compared with perfect knowledge, " + rule.label() + " catches " + percent(Math.abs(share.value()))
                + (share.value() < 0 ? " less" : " more")
                + (Double.isNaN(share.error()) ? "" : " (s.e. " + percent(share.error()) + ")")
                + " in the long term, at a risk of " + percent(rule.value(Period.LONG, Statistic.RISK3)) + " against "
                + percent(perfect.value(Period.LONG, Statistic.RISK3)) + ".";
    }

    private String sufficiency() {
        List<String> doubts = new ArrayList<>();
        double needed = 0;
        for (RuleResult rule : scenario.leading()) {
            List<Period> periods =
                    Stream.of(Period.values()).filter(rule::isDoubtful).toList();
            if (!periods.isEmpty()) {
                doubts.add(rule.label()
                        + (periods.size() == Period.values().length
                                ? ""
                                : " (" + listed(periods.stream().map(Period::id).toList(), "and") + " term)"));
                needed = periods.stream().mapToDouble(rule::replicatesNeeded).reduce(needed, Math::max);
            }
        }
        String count = String.format(Locale.ROOT, "%,d", scenario.replicates());
        if (doubts.isEmpty()) {
            return "The " + count
                    + " replicates suffice to tell: each of these risks is over two standard errors from 5%.";
        }
        return "With " + count + (scenario.replicates() == 1 ? " replicate" : " replicates")
                + ", 5% is within two standard errors of the risk of " + listed(doubts, "and")
                + ", so they do not suffice to tell. "
                + (needed > MOST_ADVISED
                        ? "Run more, though a risk this near 5% may stay in doubt."
                        : String.format(
                                Locale.ROOT, "If the risks hold, about %,.0f would.", 100 * Math.ceil(needed / 100)));
    }

    /** The chief statistics of the leading rules. */
    public FitDetails.Listing table(int years) {
        List<List<String>> rows = new ArrayList<>();
        for (RuleResult rule : scenario.leading()) {
            for (Period period : Period.values()) {
                Span span = period.of(years);
                int first = rule.risk().years().first();
                rows.add(List.of(
                        rule.label(),
                        rule.strategy().knowledge(),
                        period.id() + " " + (first + span.first())
                                + (span.size() > 1 ? "-" + (first + span.last()) : ""),
                        Rounding.amount(rule.value(period, Statistic.CATCH)),
                        Rounding.amount(rule.value(period, Statistic.SSB)),
                        Decimals.fixed(rule.value(period, Statistic.FBAR), 3),
                        percent(rule.value(period, Statistic.RISK1)),
                        percent(rule.value(period, Statistic.RISK3)),
                        percent(rule.value(period, Statistic.CATCH_VARIATION)),
                        percent(rule.value(period, Statistic.FAILED_FITS))));
            }
        }
        return new FitDetails.Listing(
                "Medians over the replicates, and the risk of SSB below Blim (" + Rounding.amount(scenario.blim())
                        + ")",
                List.of(
                        "rule",
                        "assessment",
                        "period",
                        "catch",
                        "SSB",
                        "Fbar",
                        "risk 1",
                        "risk 3",
                        "catch change",
                        "failed fits"),
                rows,
                3);
    }

    private static String listed(List<String> items, String last) {
        int end = items.size() - 1;
        return end == 0 ? items.get(0) : String.join(", ", items.subList(0, end)) + " " + last + " " + items.get(end);
    }

    private static String percent(double share) {
        return Decimals.fixed(100 * share, 1) + "%";
    }
}
