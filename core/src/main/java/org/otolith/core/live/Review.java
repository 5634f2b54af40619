package org.otolith.core.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.Version;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.CatchOption;
import org.otolith.core.advice.ReferencePoint;
import org.otolith.core.advice.sheet.Scenario;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.live.LiveAssessment.Advised;
import org.otolith.core.live.LiveAssessment.AdvisedCatch;
import org.otolith.core.live.LiveAssessment.Flag;
import org.otolith.core.live.LiveAssessment.Shift;
import org.otolith.core.live.LiveAssessment.Yearly;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/** Sets a version beside the last good assessment before it: what changed, and what a person should look at. */
public final class Review {

    private static final int MOST_SURPRISES = 20;

    private final LiveStock stock;
    private final @Nullable LiveAssessment previous;
    private final Expectations expected;
    private final List<RowChange> earlierSlips;

    /** {@code expected} is what the previous fit expects, and {@code earlierSlips} are the values that earlier reviews flagged. */
    public Review(
            LiveStock stock, @Nullable LiveAssessment previous, Expectations expected, List<RowChange> earlierSlips) {
        this.earlierSlips = earlierSlips;
        this.stock = stock;
        this.previous = previous;
        this.expected = expected;
    }

    /** The values that one version changed. */
    public List<RowChange> rowsOf(int version) {
        return rows(Math.max(1, version - 1), version);
    }

    private List<RowChange> rows(int from, int to) {
        return RowChange.between(
                stock.at(from), stock.at(to), stock.at(previous == null ? 1 : previous.version()), expected);
    }

    public LiveAssessment of(FitOutcome outcome, Instant at) {
        Assessment assessment = outcome.assessment();
        MethodAssessment good = assessment == null || assessment.main().failed() ? null : assessment.main();
        Map<String, Yearly> estimates = new LinkedHashMap<>();
        Map<String, Double> rho = new LinkedHashMap<>();
        Map<String, Double> points = new LinkedHashMap<>();
        List<AdvisedCatch> options = new ArrayList<>();
        if (good != null) {
            good.estimates().forEach((quantity, series) -> estimates.put(quantity.id(), yearly(series)));
            good.mohnRho().forEach((quantity, value) -> rho.put(quantity.id(), value));
            rho.values().removeIf(value -> !Double.isFinite(value));
            if (good.advice() != null) {
                advise(good.advice(), points, options);
            }
        }
        Advised advised = AdviceChange.advised(good == null ? null : good.sheet());
        if (advised != null) {
            options.add(new AdvisedCatch(Scenario.RULE, advised.year(), advised.fbar(), advised.weight()));
        }
        List<RowChange> rows = rows(previous == null ? 1 : previous.version(), outcome.version());
        List<Shift> shifts = previous == null ? List.of() : shifts(previous, estimates, options);
        Shift revision = shifts.stream()
                .filter(shift -> shift.quantity().equals(Quantity.SSB.id()))
                .findFirst()
                .orElse(null);
        return new LiveAssessment(
                LiveAssessment.FORMAT,
                stock.name(),
                outcome.version(),
                at.toString(),
                Version.current(),
                assessment == null ? "" : assessment.main().label(),
                outcome.status().id(),
                good == null,
                outcome.seconds(),
                flags(outcome, good, rows),
                assessment == null ? List.of() : assessment.warnings(),
                new LiveAssessment.Changes(
                        previous == null ? null : previous.version(),
                        rows.size(),
                        shifts,
                        rows.subList(0, Math.min(MOST_SURPRISES, rows.size())),
                        AdviceChange.explain(
                                previous == null || good == null ? null : previous.advice(), advised, revision)),
                rho,
                points,
                options,
                estimates,
                stock.id(),
                advised);
    }

    private static Yearly yearly(Series series) {
        return new Yearly(
                series.years().first(),
                Arrays.stream(series.values()).mapToObj(RowChange::finite).toList());
    }

    private static void advise(Advice advice, Map<String, Double> points, List<AdvisedCatch> options) {
        for (ReferencePoint point : advice.referencePoints()) {
            if (point.perRecruit() != null) {
                points.put(point.name(), point.perRecruit().fbar());
            }
        }
        for (CatchOption option : advice.options()) {
            CatchOption.Outcome outcome = option.outcome();
            if (outcome != null && outcome.yield() > 0 && Double.isFinite(outcome.yield())) {
                options.add(new AdvisedCatch(option.name(), outcome.year(), outcome.fbar(), outcome.yield()));
            }
        }
    }

    private static List<Shift> shifts(
            LiveAssessment earlier, Map<String, Yearly> estimates, List<AdvisedCatch> options) {
        List<Shift> shifts = new ArrayList<>();
        estimates.forEach((quantity, now) -> {
            Yearly then = earlier.estimates().get(quantity);
            if (then != null) {
                int year = Math.min(then.lastYear(), now.lastYear());
                shifts.add(shift(quantity, null, year, then.at(year), year, now.at(year)));
            }
        });
        for (AdvisedCatch now : options) {
            earlier.catchOptions().stream()
                    .filter(then -> then.basis().equals(now.basis()))
                    .forEach(then -> shifts.add(
                            shift("catch", now.basis(), then.year(), then.weight(), now.year(), now.weight())));
        }
        shifts.removeIf(shift -> Double.isNaN(shift.before() + shift.after()));
        return shifts;
    }

    private static Shift shift(
            String quantity, @Nullable String basis, int yearBefore, double before, int year, double after) {
        return new Shift(
                quantity, basis, yearBefore, before, year, after, RowChange.finite(100 * (after / before - 1)));
    }

    private List<Flag> flags(FitOutcome outcome, @Nullable MethodAssessment good, List<RowChange> rows) {
        List<Flag> flags = new ArrayList<>();
        if (good == null) {
            flags.add(new Flag(
                    "failed-fit",
                    "Version " + outcome.version() + " has no usable fit ("
                            + outcome.status().id() + "). "
                            + (outcome.reason().isEmpty() ? outcome.status().meaning() : outcome.reason())));
        }
        VersionData data = stock.at(outcome.version());
        flags.addAll(Doubts.standing(
                data, Stream.concat(rows.stream(), earlierSlips.stream()).toList()));
        if (good != null) {
            Retrospective.unusualRho(good.stockSize(), good.mohnRho().getOrDefault(good.stockSize(), 0.0))
                    .ifPresent(words -> flags.add(new Flag("rho", words + ".")));
        }
        data.incomplete().ifPresent(sentence -> flags.add(new Flag("incomplete", sentence)));
        data.waiting().ifPresent(sentence -> flags.add(new Flag("waiting", sentence)));
        return flags;
    }
}
