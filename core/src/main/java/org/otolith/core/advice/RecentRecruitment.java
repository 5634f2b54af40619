package org.otolith.core.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The geometric mean of recent recruitment, and the survivors with their least known year classes replaced by it. */
final class RecentRecruitment {

    private final Table numbers;
    private final Span years;
    private final int replaced;
    private final double mean;
    private final Set<String> notes;

    RecentRecruitment(Table numbers, Span catchYears, AdviceSettings.Recruitment settings, Set<String> notes) {
        this.numbers = numbers;
        this.replaced = settings.replaced();
        this.notes = notes;
        if (settings.skipped() >= catchYears.size()) {
            throw Advice.refusal("'recruitment_skipped' is " + settings.skipped() + ", which leaves none of the "
                    + catchYears.size() + " years to average. Lower it.");
        }
        int mostReplaced = Math.min(numbers.ages().size() - 1, catchYears.size());
        if (replaced > mostReplaced) {
            throw Advice.refusal("'recruitment_replaced' is " + replaced + ", but this stock has only " + mostReplaced
                    + " year classes that can be replaced. Lower it.");
        }
        years = Advice.lastOf(catchYears.endingAt(catchYears.last() - settings.skipped()), settings.years());
        double[] logs = IntStream.rangeClosed(years.first(), years.last())
                .mapToDouble(year -> Elementary.log(recruits(year)))
                .filter(Double::isFinite)
                .toArray();
        if (logs.length == 0) {
            throw Advice.refusal("recruitment is 0 or missing in " + years + ". Raise 'recruitment_years'.");
        }
        if (logs.length < years.size()) {
            notes.add("Recruitment is 0 or missing in " + (years.size() - logs.length) + " of the years " + years
                    + ", which the geometric mean leaves out.");
        }
        mean = Elementary.exp(Arrays.stream(logs).sum() / logs.length);
    }

    Span years() {
        return years;
    }

    /** The recruitments in the mean. */
    List<Double> values() {
        return IntStream.rangeClosed(years.first(), years.last())
                .mapToObj(this::recruits)
                .filter(value -> value > 0 && Double.isFinite(value))
                .toList();
    }

    double mean() {
        return mean;
    }

    /** Numbers at the start of this year. A year class that is replaced keeps the survival that was estimated for it. */
    double[] survivors(int year) {
        double[] survivors = numbers.valuesOn(new Span(year, year), numbers.ages());
        if (replaced > 0) {
            survivors[0] = mean;
        } else if (!Double.isFinite(survivors[0])) {
            survivors[0] = mean;
            notes.add("Recruitment in " + year + " was not estimated, so the geometric mean stands for it.");
        }
        for (int a = 1; a < survivors.length; a++) {
            if (a < replaced) {
                survivors[a] *= mean / recruits(year - a);
            }
            if (!Double.isFinite(survivors[a]) || survivors[a] < 0) {
                throw Advice.refusal("the fit has no usable abundance at age "
                        + (numbers.ages().first() + a) + " in " + year + ". Try another estimator"
                        + (a < replaced ? ", or lower 'recruitment_replaced'." : "."));
            }
        }
        return survivors;
    }

    /** How many of those survivors' ages come from the mean. */
    int assumedAges(int year) {
        return Double.isFinite(recruits(year)) ? replaced : Math.max(1, replaced);
    }

    private double recruits(int year) {
        return numbers.at(year, numbers.ages().first());
    }
}
