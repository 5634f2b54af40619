package org.otolith.core.estimator.catchatage.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * Puts a catch-at-age model together for one data set. The cohorts' parameters come first, then those of mortality, and then those of
 * the priors and observations. Jitter, the sampler's draws and rounding all depend on the order in which parts are added.
 */
public final class ModelBuilder {

    public final StockData data;
    public final CohortGrid grid;
    public final StartingPopulation rough;
    /** The kill of all fleets together. */
    public final double[] kill;

    public final ParameterLayout layout = new ParameterLayout();
    public final List<LikelihoodPart> parts = new ArrayList<>();
    public final List<ObservedSeries> series = new ArrayList<>();
    public final SoftBounds bounds = new SoftBounds();

    /** The standard deviations that have priors. */
    public final List<SdParameter> deviations = new ArrayList<>();

    /** Runs of parameters along whose mean the posterior has a long, bent ridge. */
    public final List<Span> ridges = new ArrayList<>();

    private final List<FishingPart> mortality = new ArrayList<>();
    private int dynamicParameters;
    private @Nullable Table knownMortality;

    /** The model's view of one of the data's series. */
    public interface ObservedSeries {
        /** The series at the point last evaluated; {@code variance} is the factor by which its stated variances are multiplied. */
        FittedSeries fitted(CohortKernel kernel, double[] x, double variance);
    }

    public ModelBuilder(StockData data, StartingPopulation rough) {
        this.data = data;
        grid = CohortGrid.of(data);
        this.rough = rough;
        kill = data.totalKill();
        layout.take(
                grid.cohorts(),
                cohort -> "log_n[" + year(grid.firstCell(cohort)) + "," + age(grid.firstCell(cohort)) + "]");
    }

    /** Adds a source of mortality, whose parameters have just been taken. */
    public void addMortality(FishingPart part) {
        mortality.add(part);
        dynamicParameters = layout.size();
    }

    /** Adds a series to the objective, and to what a fit shows. */
    public <T extends LikelihoodPart & ObservedSeries> void addObserved(T observed) {
        parts.add(observed);
        series.add(observed);
    }

    /** Adds a standard deviation, unless there is one of its name already; and returns the one that the model has. */
    public SdParameter addDeviation(SdParameter added) {
        return deviations.stream()
                .filter(deviation -> deviation.name.equals(added.name))
                .findFirst()
                .orElseGet(() -> {
                    deviations.add(added);
                    return added;
                });
    }

    /** The natural mortality that has no parameter. */
    public Table knownMortality() {
        if (knownMortality == null) {
            knownMortality = data.biology().naturalMortality();
        }
        return knownMortality;
    }

    /** Leaves the rest of natural mortality to a part. */
    public void keepOnlyExtraMortality() {
        require(knownMortality == null, "estimated natural mortality must be added before the parts that depend on it");
        knownMortality = data.biology()
                .naturalMortality()
                .combine(data.biology().baseMortality(), (whole, base) -> whole - base);
    }

    /** The parts of one type, of mortality or of the objective, in the order in which they were added. */
    public <T> List<T> all(Class<T> type) {
        return Stream.concat(mortality.stream(), parts.stream())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** The first part of a type, without which something else cannot work. */
    public <T> T first(Class<T> type, String neededBy) {
        require(!all(type).isEmpty(), neededBy + " needs " + type.getSimpleName());
        return all(type).get(0);
    }

    /** The rates of the parts of mortality that have one cause. */
    public List<FishingRates> rates(FishingPart.Cause cause) {
        return mortality.stream()
                .filter(part -> part.cause == cause)
                .map(part -> part.rates)
                .toList();
    }

    /** For a likelihood that takes all the mortality with parameters for the F of the whole catch. */
    public void requireOneFishery() {
        require(
                mortality.size() == 1 && mortality.get(0).cause == FishingPart.Cause.ALL_FLEETS,
                "the fleets' catch as one needs one part for their F together, and no other mortality with parameters");
    }

    /** A mixture that cannot work is a fault of the preset, and not of the data. */
    public static void require(boolean met, String rule) {
        if (!met) {
            throw new IllegalStateException("These parts cannot be mixed: " + rule);
        }
    }

    public CatchAtAgeObjective build() {
        if (mortality.stream().allMatch(part -> part.cause != FishingPart.Cause.ONE_FLEET)
                || !rates(FishingPart.Cause.ALL_FLEETS).isEmpty()) {
            requireOneFishery();
        }
        if (!bounds.isEmpty()) {
            parts.add(bounds);
        }
        deviations.forEach(deviation -> deviation.collect(all(SumOfSquares.class)));
        return new CatchAtAgeObjective(
                this,
                mortality.size() == 1 ? mortality.get(0) : new JointMortality(grid, mortality),
                dynamicParameters);
    }

    public int year(int cell) {
        return data.years().first() + cell / grid.ages();
    }

    public int age(int cell) {
        return data.ages().first() + cell % grid.ages();
    }

    public int cell(int year, int age) {
        return (year - data.years().first()) * grid.ages() + age - data.ages().first();
    }

    /** Takes a parameter for each year with catch, whose name starts so, and returns the first. */
    public int takeYearly(String name) {
        return layout.take(grid.years(), y -> name + (data.years().first() + y) + "]");
    }

    /**
     * Where F is above zero. A year or an age with no kill at all was not fished; a zero among other kills is a sample that
     * found none.
     */
    public boolean[] fishedCells() {
        boolean[] yearFished = new boolean[grid.years()];
        boolean[] ageFished = new boolean[grid.ages()];
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            for (int a = 0; a < grid.ages(); a++, cell++) {
                yearFished[y] |= kill[cell] != 0;
                ageFished[a] |= kill[cell] != 0;
            }
        }
        boolean[] fished = new boolean[kill.length];
        for (int y = 0, cell = 0; y < grid.years(); y++) {
            for (int a = 0; a < grid.ages(); a++, cell++) {
                fished[cell] = yearFished[y] && ageFished[a];
            }
        }
        return fished;
    }

    public String catchName() {
        return data.fleets().size() == 1 ? data.fleets().get(0).name() : "all fleets";
    }

    public Table killTable(double[] values) {
        return Table.of(data.years(), data.ages(), Arrays.copyOf(values, grid.fishedCells()));
    }
}
