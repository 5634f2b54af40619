package org.otolith.core.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

class RetrospectiveTest {

    /** The worked example that accompanies the ICES definition. */
    @Test
    void mohnRhoIsTheMeanRevision() {
        Series base = new Series(2011, new double[] {0.63, 0.74, 0.67, 0.80, 0.82, 0.9});
        double[] ends = {0.52, 0.63, 0.51, 0.54, 0.60};
        List<Series> peels = IntStream.range(0, 5)
                .mapToObj(i -> new Series(2011 + i, new double[] {ends[i]}))
                .toList();
        assertThat(Retrospective.mohnRho(base, peels)).isCloseTo(-0.231070, within(5e-7));
    }

    @Test
    void aPeelKeepsEachSurveysLeadOrLagUnlessItHasStopped() {
        StockData stock = Fixtures.randomStock(1, 20, 4, true, 0.1).data();
        Table index = stock.surveys().get(0).index();
        List<Survey> surveys = Stream.of(2010, 2009, 2008, 2007, 2006, 2000)
                .map(last -> Survey.atAge("to " + last, 0, index.upTo(last), Precision.UNSTATED))
                .toList();

        StockData peeled = stock.withSeries(stock.fleets(), surveys).peel(3);

        assertThat(peeled.years()).isEqualTo(new Span(1990, 2006));
        assertThat(peeled.fleets().get(0).kill().years().last()).isEqualTo(2006);
        assertThat(peeled.surveys())
                .extracting(survey -> survey.index().years().last())
                .containsExactly(2007, 2006, 2005, 2004, 2006, 2000);
    }

    /** The catch ends in 2009. Of five steps, a survey that stopped in 2006 takes part in those that end in 2006 and 2005. */
    @Test
    void aHindcastPredictsEachNewestYearOfALaggingSurveyOnce() {
        StockData stock = Fixtures.randomStock(1, 20, 4, true, 0.1).data();
        Table index = stock.surveys().get(0).index();
        StockData data = stock.withSeries(
                stock.fleets(),
                Stream.of(2009, 2008, 2006)
                        .map(last -> Survey.atAge("to " + last, 0, index.upTo(last), Precision.UNSTATED))
                        .toList());
        Estimator estimator = Fixtures.estimator("{name: kaa-constant}");
        Fit base = estimator.fit(data, FitRequest.PLAIN.with(FitRequest.Detail.FITTED_VALUES));

        int ages = index.ages().size();
        assertThat(Hindcast.of(estimator, data, base, 5))
                .extracting(Hindcast::predictions)
                .containsExactly(5 * ages, 5 * ages, 2 * ages);
    }

    @Test
    void aFitThatThrowsIsAResultAndThePeelsGoOn() {
        Estimator real = Fixtures.estimator("{name: kaa-constant}");
        Estimator flaky = new Estimator() {
            @Override
            public Optional<String> unmetRequirement(StockData data) {
                return Optional.empty();
            }

            @Override
            public Fit fit(StockData data, FitRequest request) {
                if (data.years().size() == 19) {
                    throw new IllegalStateException("thrown on purpose by the test");
                }
                return real.fit(data, request);
            }

            @Override
            public double cost(StockData data) {
                return 1;
            }
        };
        assertThat(Retrospective.fit(
                        flaky, Fixtures.randomStock(1, 20, 6, true, 0.1).data(), 2))
                .extracting(Fit::status)
                .containsExactly(FitStatus.CONVERGED, FitStatus.ERROR, FitStatus.CONVERGED);
    }
}
