package org.otolith.core.estimator.catchatage.observation;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.mortality.LogisticCurve;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Survey;

/** A survey as a biomass index and an age sample: I[y,a] = q S[a] N[y,a] exp(−τ Z[y,a]) (Bence et al. 1993, eqs. 6 and 7). */
public final class SampledSurvey extends SampledSeries {

    private final Survey survey;
    private final double[] roughSelectivity;
    private final LogisticCurve curve;
    private final int catchability;

    public SampledSurvey(ModelBuilder model, Survey survey, Precision precision, boolean dome) {
        super(model, survey.name(), survey.index(), model.data.biology().weight(), precision);
        this.survey = survey;
        roughSelectivity = Vectors.of(ages.size(), this::indexOverRoughNumbers);
        int peak = IntStream.range(0, ages.size())
                .boxed()
                .max(Comparator.comparingDouble(age -> roughSelectivity[age]))
                .orElseThrow();
        curve = new LogisticCurve(model.layout, survey.name(), ages.size(), peak, dome);
        catchability = model.layout.take(1, i -> "log_q[" + survey.name() + "]");
    }

    private double indexOverRoughNumbers(int age) {
        double index = 0;
        double numbers = 0;
        for (int year = 0; year < logTotal.length; year++) {
            if (!Double.isNaN(logTotal[year])) {
                index += survey.index().at(model.data.years().first() + year, ages.first() + age);
                numbers += model.rough.numbers[cell(year, age)];
            }
        }
        return index > 0 ? index / numbers : 0;
    }

    @Override
    public void startAt(CohortKernel kernel, double[] x) {
        curve.startAt(roughSelectivity, x);
        predict(kernel, x);
        x[catchability] -=
                Vectors.meanOfFinite(IntStream.range(0, logTotal.length).mapToDouble(this::totalResidual));
    }

    @Override
    void predict(CohortKernel kernel, double[] x) {
        curve.evaluate(x);
        for (int year = 0, i = 0; year < logTotal.length; year++) {
            for (int age = 0, cell = cell(year, 0); age < ages.size(); age++, i++, cell++) {
                logExpected[i] = x[catchability]
                        + curve.logSelectivity[age]
                        + kernel.logNumbers[cell]
                        - survey.timing() * kernel.mortality[cell];
                slope[i] = -survey.timing() * kernel.fishing().rate[cell];
            }
        }
    }

    @Override
    void addOwnGradient(int age, double scale, double[] row) {
        row[catchability] += scale;
        curve.addGradient(age, scale, row);
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        super.addCurvature(kernel, curvature, halfHessian);
        curve.addRidge(halfHessian);
    }
}
