package org.otolith.core.mse.loop;

import java.util.PrimitiveIterator;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.Forecast;
import org.otolith.core.advice.Outlook;
import org.otolith.core.advice.Projection;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.mse.procedure.Assessor;
import org.otolith.core.mse.procedure.Conventions;
import org.otolith.core.mse.truth.Monitoring;
import org.otolith.core.mse.truth.TrueStock;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.stock.StockData;

/**
 * Stands in for an assessment with the truth and an error exp(u), where u is normal and autocorrelated. It is for screening: it knows the
 * true M and weights, and its error does not depend on the stock, the catch or the data.
 *
 * @param sd that of u itself, and not of its yearly innovation; 0 for perfect knowledge
 * @param onFishing whether the error is put directly on F, with no lag and no forecast, as the reference points' simulation does
 */
public record Shortcut(double sd, double autocorrelation, boolean onFishing) {

    static final Shortcut PERFECT = new Shortcut(0, 0, false);

    private static final Key<Double> SD =
            Key.required("sd", Form.number(Range.CV), "The standard deviation of the log of the error.");
    private static final Key<Double> AUTOCORRELATION =
            Key.of("autocorrelation", Form.number(-0.99, 0.99), 0.0, "Its correlation from one year to the next.");
    private static final Key<String> APPLIED = Key.of(
            "applied_to",
            Form.choice("target of the error", "numbers", "f"),
            "numbers",
            "Whether it is in the numbers that the forecast starts from, or directly in F.");

    static final Form<Shortcut> FORM = Form.mapping(SD, AUTOCORRELATION, APPLIED)
            .map(given -> new Shortcut(
                    SD.in(given), AUTOCORRELATION.in(given), APPLIED.in(given).equals("f")));

    /** The truth is always a year past the assessment, since the year of the assessment has its limit already. */
    Assessor assessor(TrueStock truth, Monitoring.Records records, Conventions conventions, RandomStreams random) {
        DoubleSupplier normal = random.normal("assessment error");
        double renewal = sd * Math.sqrt(1 - autocorrelation * autocorrelation);
        PrimitiveIterator.OfDouble errors = DoubleStream.iterate(
                        sd * normal.getAsDouble(), last -> autocorrelation * last + renewal * normal.getAsDouble())
                .iterator();
        return (data, tac) -> {
            double error = Elementary.exp(errors.nextDouble());
            try {
                return new Assessor.Perception(
                        Assessor.Perception.NO_FIT,
                        onFishing
                                ? new Misjudged(truth.now(), error)
                                : forecast(truth, records, conventions, error, tac));
            } catch (InputException diedOut) {
                return Assessor.Perception.failed(FitStatus.UNUSABLE_DATA);
            }
        };
    }

    private static Projection forecast(
            TrueStock truth, Monitoring.Records records, Conventions conventions, double error, double tac) {
        int year = truth.year() - 1;
        StockData data = records.withTrueBiology(year);
        Population population = truth.upTo(year);
        Advice.Basis basis =
                Outlook.of(data, population, conventions.averages()).basis();
        Forecast now = new Forecast(
                basis.ages(),
                data.plusGroup(),
                next -> error * basis.recruitment(),
                year,
                Vectors.of(
                        basis.ages().size(),
                        a -> error * population.numbers().at(year, data.ages().first() + a)));
        return now.after(conventions.intermediateFbar(now, tac, basis.statusQuoFbar()));
    }

    /** The true stock, in which the catch for an F is that of another. */
    private record Misjudged(Projection year, double error) implements Projection {

        @Override
        public double caught(double fbar) {
            return year.caught(fbar * error);
        }

        @Override
        public double ssb(double fbar) {
            return year.ssb(fbar);
        }

        @Override
        public double nextSsb(double fbar) {
            return year.nextSsb(fbar);
        }
    }
}
