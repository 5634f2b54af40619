package org.otolith.core.estimator.vpa.backward;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.backward.BackwardRules.OldestAge;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Decides how a backward VPA finds each cell, and in what order. That depends on the rules and on where the kill is zero, but
 * not on any estimate, so the calculation is smooth in its parameters.
 *
 * <p>An F fixes a cohort only in a cell with a kill. So each cohort is anchored in its last such cell, unless its numbers are
 * given; earlier cells are worked backwards from there, and later ones forwards.
 */
final class CalculationPlan {

    /** How a cell is found. Those of one year are taken in this order, and the last two after all the years. */
    enum Step {
        /** From the cohort's abundance a year later. */
        BACKWARD,
        /** From numbers that the method supplies. */
        GIVEN_NUMBERS,
        KNOWN_NUMBERS,
        /** From an F that the method supplies. */
        GIVEN_F,
        OLDEST_F,
        /** The oldest true age, together with the plus group, from next year's plus group. */
        WITH_PLUS_GROUP,
        /** The plus group of such a pair. */
        WITH_OLDEST_AGE,
        /** F stands to the sources' as partial recruitment does. */
        PARTIAL_F,
        /** F is the mean of the sources'. */
        MEAN_F,
        /** F is a multiple of the mean of the sources'. */
        PLUS_GROUP_F,
        /** In place of the last three, where the year has no source. */
        ASSUMED_F,
        /** The survivors of the sources. */
        FORWARD,
        /** Recruits of which nothing is known: the geometric mean of the sources. */
        TYPICAL
    }

    private static final int[] NONE = {};
    private static final Step[] WITHIN_A_YEAR =
            EnumSet.range(Step.BACKWARD, Step.ASSUMED_F).toArray(new Step[0]);
    private static final int TYPICAL_WITHIN_YEARS = 10;

    private final StockData data;
    private final CohortGrid grid;
    private final CatchEquation equation;
    private final BackwardRules rules;
    private final OldestAge oldestRule;
    private final Span referenceAges;
    private final int oldest;
    private final Step[] steps;
    private final int[][] sources;
    private final int[] order;
    private int ordered;

    /**
     * @param given cells of the last year with catch, or the recruits of the year after, whose numbers the method supplies
     * @param tuned whether the other unfinished cohorts follow partial recruitment; if not, the method supplies their F
     */
    CalculationPlan(StockData data, CatchEquation equation, BackwardRules rules, int[] given, boolean tuned) {
        this.data = data;
        this.equation = equation;
        this.rules = rules;
        grid = CohortGrid.of(data);
        oldestRule = rules.oldestAgeFor(data);
        referenceAges = rules.referenceAgesFor(data);
        oldest = BackwardRules.trueAges(data).size() - 1;
        steps = new Step[grid.cells()];
        Arrays.fill(steps, Step.FORWARD);
        sources = new int[grid.cells()][];
        Arrays.fill(sources, NONE);
        order = new int[grid.cells()];
        for (int cell : given) {
            steps[cell] = Step.GIVEN_NUMBERS;
        }
        orderYear(grid.years());
        for (int y = grid.years() - 1; y >= 0; y--) {
            chooseSteps(y, tuned);
            orderYear(y);
        }
        for (int cell = 0; cell < steps.length; cell++) {
            if (!isAnchored(cell)) {
                planForward(cell);
            }
        }
    }

    Step step(int cell) {
        return steps[cell];
    }

    int[] sources(int cell) {
        return sources[cell];
    }

    /** Every cell, each after those on which it depends. */
    int[] order() {
        return order;
    }

    IntStream cells(Step step) {
        return IntStream.range(0, steps.length).filter(cell -> steps[cell] == step);
    }

    private boolean isAnchored(int cell) {
        return steps[cell] != Step.FORWARD && steps[cell] != Step.TYPICAL;
    }

    private void chooseSteps(int y, boolean tuned) {
        for (int a = 0; a <= oldest; a++) {
            int cell = y * grid.ages() + a;
            if (!isAnchored(cell)) {
                steps[cell] =
                        fromNumbers(y, a).orElse(equation.isCaught(cell) ? fromFishing(y, a, tuned) : Step.FORWARD);
            }
        }
        int plus = grid.oldestCell(y);
        if (grid.plusGroup()
                && equation.isCaught(plus)
                && (y == 0 || rules.plusGroup() == BackwardRules.PlusGroup.RATIO)) {
            steps[plus] = steps[plus - 1] == Step.WITH_PLUS_GROUP ? Step.WITH_OLDEST_AGE : Step.PLUS_GROUP_F;
        }
    }

    /** Known numbers are for finished cohorts alone, so that a peel cannot see those of its last year. */
    private Optional<Step> fromNumbers(int y, int a) {
        int cell = y * grid.ages() + a;
        if (y == grid.years() - 1) {
            return Optional.empty();
        }
        if (a < oldest) {
            return isAnchored(cell + grid.diagonal()) ? Optional.of(Step.BACKWARD) : Optional.empty();
        }
        if (oldestRule == OldestAge.KNOWN
                && BackwardRules.knownNumbers(data, data.years().first() + y) > 0) {
            return Optional.of(Step.KNOWN_NUMBERS);
        }
        boolean paired = oldestRule == OldestAge.PLUS_GROUP
                && equation.isCaught(cell)
                && equation.isCaught(cell + 1)
                && isAnchored(cell + grid.diagonal());
        return paired ? Optional.of(Step.WITH_PLUS_GROUP) : Optional.empty();
    }

    private Step fromFishing(int y, int a, boolean tuned) {
        int ageInLastYear = a + grid.years() - 1 - y;
        if (!tuned && ageInLastYear <= oldest) {
            return Step.GIVEN_F;
        }
        if (ageInLastYear < oldest) {
            return Step.PARTIAL_F;
        }
        return oldestRule == OldestAge.GIVEN_F ? Step.OLDEST_F : Step.MEAN_F;
    }

    private void orderYear(int y) {
        int first = y * grid.ages();
        for (Step step : WITHIN_A_YEAR) {
            for (int cell = first; cell < first + grid.ages(); cell++) {
                if (steps[cell] == step && findSources(cell, first)) {
                    order[ordered++] = cell;
                }
            }
        }
    }

    /** Returns false if the cell needs sources and has none, and so is put off to be assumed. */
    private boolean findSources(int cell, int firstOfYear) {
        Step step = steps[cell];
        if (step != Step.PARTIAL_F && step != Step.MEAN_F && step != Step.PLUS_GROUP_F) {
            return true;
        }
        int[] found = step == Step.PLUS_GROUP_F ? foundBefore(step, cell - 1, cell - 1) : NONE;
        if (found.length == 0) {
            int ageZero = firstOfYear - data.ages().first();
            found = foundBefore(step, ageZero + referenceAges.first(), ageZero + referenceAges.last());
        }
        if (found.length == 0) {
            int[] all = IntStream.of(foundBefore(step, firstOfYear, firstOfYear + oldest))
                    .filter(equation::isCaught)
                    .toArray();
            found = step == Step.PARTIAL_F || all.length == 0 ? all : new int[] {all[all.length - 1]};
        }
        sources[cell] = found;
        if (found.length == 0) {
            steps[cell] = Step.ASSUMED_F;
        }
        return found.length > 0;
    }

    /** The cells of a range whose F is found before this step, those of F = 0 included; none unless one has a kill. */
    private int[] foundBefore(Step step, int first, int last) {
        int[] cells = new int[last - first + 1];
        int count = 0;
        boolean caught = false;
        for (int cell = first; cell <= last; cell++) {
            if (steps[cell].compareTo(step) < 0) {
                cells[count++] = cell;
                caught |= equation.isCaught(cell);
            }
        }
        return caught ? Arrays.copyOf(cells, count) : NONE;
    }

    private void planForward(int cell) {
        order[ordered++] = cell;
        int a = cell % grid.ages();
        if (a == 0) {
            steps[cell] = Step.TYPICAL;
            sources[cell] = neighbouringRecruits(cell / grid.ages());
        } else if (cell < grid.ages()) {
            // A cohort of the first year that was never caught is taken to be like the next younger one.
            sources[cell] = new int[] {cell - 1};
        } else if (a > oldest) {
            sources[cell] = new int[] {cell - grid.diagonal(), cell - grid.ages()};
        } else {
            sources[cell] = new int[] {cell - grid.diagonal()};
        }
    }

    private int[] neighbouringRecruits(int y) {
        int[] near = IntStream.rangeClosed(
                        Math.max(0, y - TYPICAL_WITHIN_YEARS), Math.min(grid.years(), y + TYPICAL_WITHIN_YEARS))
                .map(year -> year * grid.ages())
                .filter(this::isAnchored)
                .toArray();
        return near.length > 0
                ? near
                : IntStream.range(0, steps.length).filter(this::isAnchored).toArray();
    }
}
