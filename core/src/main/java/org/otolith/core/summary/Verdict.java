package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.core.io.Decimals;
import org.otolith.core.study.Study;

/** Says in plain sentences what a ranking means. */
public final class Verdict {

    /** An error in percent above which a scenario is said to defeat every estimator. */
    private static final double LARGE_ERROR = 20;

    private static final double NOMINAL_COVERAGE = 95;

    private final StudySummary summary;
    private final Study study;
    private final Ranking ranking;
    private final Ranking.Place leader;
    private final String quantity;
    private final List<String> sentences = new ArrayList<>();

    private Verdict(StudySummary summary, Ranking ranking) {
        this.summary = summary;
        this.ranking = ranking;
        study = summary.study();
        leader = ranking.places().get(0);
        String title = ranking.quantity().title();
        quantity = title.startsWith("F ") ? title : title.substring(0, 1).toLowerCase(Locale.ROOT) + title.substring(1);
    }

    /** Short paragraphs, the main finding first. */
    public static List<String> of(StudySummary summary, Ranking ranking) {
        Verdict verdict = new Verdict(summary, ranking);
        if (Double.isInfinite(verdict.leader.typical().error())) {
            verdict.sentences.add("No estimator can be trusted for " + verdict.quantity
                    + ": each typically fails in half its fits or more.");
        } else {
            verdict.typicalCase();
            verdict.worstCase();
            verdict.coverage();
        }
        verdict.failures();
        verdict.homeAdvantage();
        verdict.unranked();
        return List.copyOf(verdict.sentences);
    }

    private void typicalCase() {
        sentences.add(leader.label() + " has the lowest typical error in final " + quantity + ", "
                + percent(leader.typical().error()) + "." + against(leader, Ranking.Place::typical));
    }

    private String against(Ranking.Place best, Function<Ranking.Place, Ranking.Score> score) {
        List<Ranking.Place> others = ranking.places().stream()
                .filter(place -> !place.equals(best))
                .sorted(Comparator.comparingInt(place -> score.apply(place).rank()))
                .toList();
        if (others.isEmpty()) {
            return " No other estimator was ranked.";
        }
        if (ranking.replicates() < Ranking.FEWEST_REPLICATES) {
            return " Fewer than " + Ranking.FEWEST_REPLICATES + " replicates are too few to tell any estimators apart.";
        }
        List<String> tied = others.stream()
                .filter(place -> score.apply(place).tied())
                .map(Ranking.Place::label)
                .toList();
        if (!tied.isEmpty()) {
            return " With " + ranking.replicates() + " replicates it cannot be told apart from " + listed(tied) + ".";
        }
        double next = score.apply(others.get(0)).error();
        return " Its lead over " + others.get(0).label() + (Double.isFinite(next) ? ", at " + percent(next) + "," : "")
                + " is more than Monte Carlo error.";
    }

    private void worstCase() {
        if (study.scenarios().size() == 1) {
            return;
        }
        Ranking.Place safest = ranking.places().stream()
                .min(Comparator.comparingInt(place -> place.worst().rank()))
                .orElseThrow();
        if (Double.isInfinite(safest.worst().error())) {
            sentences.add("Every estimator has a scenario in which half its fits or more fail.");
            return;
        }
        sentences.add(safest.label() + (safest.equals(leader) ? " also" : "") + " has the best worst case: an error of "
                + percent(safest.worst().error()) + " in " + study.scenarioName(safest.worstScenario()) + "."
                + against(safest, Ranking.Place::worst));
        if (ranking.hardestError() > LARGE_ERROR) {
            sentences.add("No estimator copes with " + study.scenarioName(ranking.hardest())
                    + ", where the lowest error is " + percent(ranking.hardestError())
                    + ". If that may be true of the stock, a change of method will not cure it.");
        }
    }

    private void coverage() {
        if (!study.limits()) {
            return;
        }
        IntFunction<Coverage> in = scenario -> summary.find(scenario, leader.label(), ranking.quantity())
                .map(QuantitySummary::coverage)
                .orElse(new Coverage(0, 0));
        Coverage first = in.apply(0);
        if (first.given() == 0) {
            sentences.add(leader.label() + " gave no 95% limits in " + study.scenarioName(0)
                    + ", so their coverage is not known.");
            return;
        }
        int lowest = IntStream.range(0, study.scenarios().size())
                .reduce(0, (a, b) -> in.apply(b).percent() < in.apply(a).percent() ? b : a);
        boolean tooRare = first.percent() + 2 * first.standardError() < NOMINAL_COVERAGE;
        sentences.add(
                "The 95% limits of " + leader.label() + " held the truth in " + first.held() + " of " + first.given()
                        + " fits in " + study.scenarioName(0) + (tooRare ? ", which is too few" : "")
                        + (lowest == 0
                                ? ""
                                : ", and in " + in.apply(lowest).held() + " of "
                                        + in.apply(lowest).given() + " in " + study.scenarioName(lowest))
                        + ".");
    }

    private void failures() {
        List<String> failing = ranking.places().stream()
                .filter(place -> place.failed() >= 1)
                .map(place -> percent(place.failed()) + " for " + place.label())
                .toList();
        if (!failing.isEmpty()) {
            sentences.add("Failed fits count against a method. Their share was " + listed(failing) + ".");
        }
    }

    private void homeAdvantage() {
        String home = study.ranked() == null ? null : study.ranked().builtWith();
        if (home == null) {
            return;
        }
        boolean leads =
                home.equals(leader.label()) && Double.isFinite(leader.typical().error());
        sentences.add(
                home + " has a home advantage, as have methods like it: the operating model was built from its fit."
                        + (leads
                                ? " Before relying on its lead, build the model with a rival (crosstest --estimator NAME) and see whether it holds."
                                : ""));
    }

    private void unranked() {
        List<String> ranked =
                ranking.places().stream().map(Ranking.Place::label).toList();
        List<String> others = study.estimators().stream()
                .filter(label -> !ranked.contains(label))
                .toList();
        if (!others.isEmpty()) {
            sentences.add("Not ranked here, for want of an estimate of " + quantity + ": " + listed(others)
                    + ". The report and ranking.csv rank the other quantities too.");
        }
    }

    private static String percent(double value) {
        return Decimals.percent(value) + "%";
    }

    private static String listed(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
