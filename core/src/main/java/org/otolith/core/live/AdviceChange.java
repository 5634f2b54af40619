package org.otolith.core.live;

import static org.otolith.core.advice.Rounding.amount;
import static org.otolith.core.advice.Rounding.percent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.Scenario;
import org.otolith.core.assessment.Listings;
import org.otolith.core.live.LiveAssessment.Advised;
import org.otolith.core.live.LiveAssessment.Shift;

/**
 * Why the advised catch differs between two versions. The catch is Fmsy × (F / Fmsy) × SSB × (catch / (F × SSB)), so its change is the
 * product of the changes in those parts. That in SSB is split into the revision of the past and what followed.
 */
final class AdviceChange {

    /** A part that changes the catch by less than this percentage goes unsaid. */
    private static final double SLIGHT = 0.05;

    private AdviceChange() {}

    /** What is kept of a sheet; null if the rule could not be applied. */
    static @Nullable Advised advised(@Nullable AdviceSheet sheet) {
        if (sheet == null || sheet.scenarios() == null) {
            return null;
        }
        Scenario rule = sheet.scenarios().advised().orElse(null);
        if (rule == null || rule.outcome() == null) {
            return null;
        }
        Map<String, Double> points = new LinkedHashMap<>();
        sheet.points().values().forEach((point, value) -> points.put(point.id(), value.value()));
        points.values().removeIf(value -> value.isNaN());
        Scenario.Outcome outcome = rule.outcome();
        return new Advised(
                sheet.scenarios().year(),
                outcome.fbar().median(),
                outcome.yield().median(),
                outcome.ssb().median(),
                points,
                rule.note(),
                sheet.summary());
    }

    /** A sentence on the change, then one on each cause. {@code revision} is that of SSB in the last year that both versions have. */
    static List<String> explain(@Nullable Advised then, @Nullable Advised now, @Nullable Shift revision) {
        if (then == null || now == null) {
            return then == null ? List.of() : List.of("The advice rule can no longer be applied.");
        }
        List<String> sentences = new ArrayList<>();
        boolean comparable = then.weight() > 0 && now.weight() > 0;
        sentences.add("The advised catch went from " + amount(then.weight()) + " for " + then.year() + " to "
                + amount(now.weight()) + " for " + now.year()
                + (comparable ? " (" + change(now.weight() / then.weight()) + ")." : "."));
        if (comparable) {
            factors(then, now, revision).forEach((cause, factor) -> {
                if (100 * Math.abs(factor - 1) >= SLIGHT) {
                    sentences.add(change(factor) + ": " + cause + ".");
                }
            });
        } else {
            sentences.add("Before: " + then.rule());
            sentences.add("Now: " + now.rule());
        }
        for (Point point : List.of(Point.MSY_BTRIGGER, Point.BLIM)) {
            if (100 * Math.abs(point(now, point) / point(then, point) - 1) >= SLIGHT) {
                sentences.add(went(point.title(), point(then, point), point(now, point)) + ".");
            }
        }
        return sentences;
    }

    /** Each cause, and its factor on the catch. */
    static Map<String, Double> factors(Advised then, Advised now, @Nullable Shift revision) {
        double fmsy = point(now, Point.FMSY) / point(then, Point.FMSY);
        double fbar = now.fbar() / then.fbar();
        double ssb = now.ssb() / then.ssb();
        double revised = revision == null ? 1 : revision.after() / revision.before();
        Map<String, Double> factors = new LinkedHashMap<>();
        if (revision != null) {
            factors.put(
                    went("the estimate of SSB in " + revision.year(), revision.before(), revision.after()), revised);
        }
        factors.put(
                "apart from that revision, "
                        + went("the forecast of SSB in the advice year", then.ssb() * revised, now.ssb()),
                ssb / revised);
        factors.put(went("Fmsy", point(then, Point.FMSY), point(now, Point.FMSY)), fmsy);
        factors.put(
                went(
                        "the share of Fmsy that the rule allows",
                        then.fbar() / point(then, Point.FMSY),
                        now.fbar() / point(now, Point.FMSY)),
                fbar / fmsy);
        factors.put(
                "the catch per unit of F and of SSB changed, with the level of F, the mix of ages, selectivity and weights",
                now.weight() / then.weight() / fbar / ssb);
        return factors;
    }

    private static double point(Advised advice, Point point) {
        return advice.points().getOrDefault(point.id(), Double.NaN);
    }

    private static String went(String what, double before, double after) {
        return what + " went from " + Listings.readable(before) + " to " + Listings.readable(after);
    }

    private static String change(double factor) {
        return percent(Math.rint(1e4 * (factor - 1)) / 100);
    }
}
