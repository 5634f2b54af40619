package org.otolith.core.estimator.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.core.estimator.statespace.ReferenceCase.number;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.core.SharedFiles;
import org.otolith.core.diagnostics.Retrospective;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.model.ProcessTerms;
import org.otolith.core.estimator.statespace.model.States;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.laplace.Laplace;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Fits beside those of SAM 0.12.0, whose files give about seven digits. */
class ReferenceFitsTest {

    private static final List<Quantity> QUANTITIES = List.of(Quantity.SSB, Quantity.FBAR, Quantity.RECRUITMENT);
    private static final FitRequest WITH_ERRORS = FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS);

    static List<String> cases() {
        return ReferenceCase.NAMES;
    }

    private static void assertSeries(
            Map<Quantity, Series> found, List<Map<String, String>> rows, String suffix, double percent) {
        for (Quantity quantity : QUANTITIES) {
            assertThat(found.get(quantity).values()).as(quantity.id() + suffix).hasSize(rows.size());
            for (Map<String, String> row : rows) {
                assertThat(found.get(quantity).at((int) number(row, "year")))
                        .as("%s%s in %s", quantity.id(), suffix, row.get("year"))
                        .isCloseTo(number(row, quantity.id() + suffix), withinPercentage(percent));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesTheObjectiveEstimatesLimitsAndParameters(String name) {
        ReferenceCase reference = ReferenceCase.named(name);
        Solution solution = reference.estimator().solve(reference.data(), WITH_ERRORS);
        Fit fit = solution.fit(WITH_ERRORS.detail());
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fit.details().warnings()).isEmpty();
        assertThat(fit.objective()).isCloseTo(number(reference.figures(), "objective"), within(1e-5));
        assertThat(fit.details().parameters()).hasSize((int) number(reference.figures(), "parameters"));
        List<Map<String, String>> rows = reference.rows("estimates.csv");
        assertSeries(fit.estimates(), rows, "", 0.01);
        assertSeries(fit.details().intervals().low(), rows, "_low", 0.05);
        assertSeries(fit.details().intervals().high(), rows, "_high", 0.05);
        assertThat(solution.theta)
                .containsExactly(reference.parameters(solution.model, "parameters.csv", "estimate"), within(1e-3));
        double[] errors = reference.parameters(solution.model, "parameters.csv", "se");
        for (int k = 0; k < errors.length; k++) {
            assertThat(solution.uncertainty().standardError(k)).isCloseTo(errors[k], withinPercentage(0.5));
        }
    }

    @Test
    void theDefaultsAreSams() {
        ReferenceCase reference = ReferenceCase.named("us-herring-default");
        Fit fit = new StateSpace(Setting.EMPTY)
                .fit(StockReader.read(SharedFiles.get("stocks/us-herring")).data());
        assertThat(fit.objective()).isCloseTo(number(reference.figures(), "objective"), within(1e-5));
        assertSeries(fit.estimates(), reference.rows("estimates.csv"), "", 0.01);
    }

    @Test
    void givesTheApproximationAndItsGradientAtSamsStart() {
        ReferenceCase cod = ReferenceCase.named("nscod");
        Configuration model = new Configuration(cod.settings(), cod.data());
        States states = new States(model);
        Laplace laplace = new Laplace(
                Solution.likelihood(model, states, new ProcessTerms(model, states), null),
                new Start(model, states, null).u);
        double[] theta = cod.parameters(model, "start-gradient.csv", "start");
        Map<String, String> expected = cod.rows("laplace.csv").get(1);
        assertThat(laplace.evaluate(theta, Laplace.TIGHT)).isCloseTo(number(expected, "objective"), within(1e-5));
        assertThat(laplace.logDeterminant()).isCloseTo(number(expected, "log_det"), within(1e-5));
        assertThat(laplace.gradient())
                .containsExactly(cod.parameters(model, "start-gradient.csv", "gradient"), within(1e-5));
    }

    private static void assertRefit(Fit fit, String run, String file, String column, String value) {
        Map<String, String> expected = ReferenceCase.table("nscod/refits.csv").stream()
                .filter(row -> row.get("run").equals(run))
                .findFirst()
                .orElseThrow();
        assertThat(fit.objective()).as(run).isCloseTo(number(expected, "objective"), within(1e-5));
        assertThat(fit.details().parameters()).hasSize((int) number(expected, "parameters"));
        assertSeries(
                fit.estimates(),
                ReferenceCase.table("nscod/" + file).stream()
                        .filter(row -> row.get(column).equals(value))
                        .toList(),
                "",
                0.01);
    }

    @Test
    void givesThePeelsAndMohnsRho() {
        ReferenceCase cod = ReferenceCase.named("nscod");
        List<Fit> fits = Retrospective.fit(cod.estimator(), cod.data(), 5);
        for (int peel = 1; peel <= 5; peel++) {
            assertRefit(fits.get(peel), "peel " + peel, "peels.csv", "peel", Integer.toString(peel));
        }
        for (Quantity quantity : QUANTITIES) {
            List<Series> series =
                    fits.stream().map(fit -> fit.estimates().get(quantity)).toList();
            assertThat(Retrospective.mohnRho(series.get(0), series.subList(1, 6)))
                    .isCloseTo(number(cod.rows("mohn.csv").get(0), quantity.id()), within(1e-4));
        }
    }

    @Test
    void givesTheFitsWithoutEachSurvey() {
        ReferenceCase cod = ReferenceCase.named("nscod");
        StockData data = cod.data();
        FitRequest warm = FitRequest.PLAIN.from(cod.estimator().fit(data));
        for (int left = 0; left < 2; left++) {
            String name = data.surveys().get(left).name();
            Fit fit = cod.estimator()
                    .fit(data.withSeries(data.fleets(), List.of(data.surveys().get(1 - left))), warm);
            assertRefit(fit, "without " + name, "leave-out.csv", "without", name);
        }
    }

    /**
     * SAM's residuals of the first three years are left out. The first year's catches say nothing of each other and are of like
     * size, yet its residuals for them run from 0.2 to 2.8, so those are noise from its search under vague priors.
     */
    @Test
    void givesTheFittedValuesAndOneStepResiduals() {
        ReferenceCase cod = ReferenceCase.named("nscod");
        Solution solution = cod.estimator().solve(cod.data(), FitRequest.PLAIN);
        List<FittedSeries> fitted =
                solution.fit(FitRequest.Detail.FITTED_VALUES).details().series();
        Map<String, Table> residuals = solution.oneStepResiduals();
        for (Map<String, String> row : cod.rows("osa-residuals.csv")) {
            FittedSeries series = fitted.get((int) number(row, "fleet") - 1);
            int year = (int) number(row, "year");
            int age = (int) number(row, "age");
            assertThat(Math.log(series.predicted().at(year, age))).isCloseTo(number(row, "log_fitted"), within(1e-4));
            if (year > 1965) {
                assertThat(residuals.get(series.name()).at(year, age))
                        .as(row.toString())
                        .isCloseTo(number(row, "residual"), within(0.01));
            }
        }
    }
}
