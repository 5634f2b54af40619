package org.otolith.core.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/** Four replicates with a truth of 100, whose statistics can be worked out on paper. */
class ResultTablesTest {

    private static final Study STUDY = StudyReader.read(
            "s",
            Fixtures.text("short.yaml").replace("peels: 3", "peels: 1").replace(", forward-vpa]", "]"),
            new Overrides(4, null));

    private static final FitSource FITS = (scenario, action) -> {
        if (scenario == 0) {
            action.accept(replicate(1, fit(FitStatus.CONVERGED, 100, 100, 90), fit(FitStatus.CONVERGED, 100, 110)));
            action.accept(replicate(2, fit(FitStatus.CONVERGED, 100, 80, 130), fit(FitStatus.CONVERGED, 100, 104)));
            action.accept(replicate(3, fit(FitStatus.SINGULAR, 5, 5, 5), fit(FitStatus.CONVERGED, 100, 50)));
            action.accept(replicate(4, fit(FitStatus.RAN_AWAY, 100, 100, 1100), Fit.failed(FitStatus.ERROR)));
        }
    };

    private static final StudySummary SUMMARY = StudySummary.of(STUDY, FITS);

    private static Fit fit(FitStatus status, double... ssb) {
        return new Fit(status, 1.5, 0, 9, Map.of(Quantity.SSB, new Series(2001, ssb)), null, null);
    }

    private static ReplicateFits replicate(int number, Fit base, Fit peel) {
        return new ReplicateFits(
                number,
                Map.of(Quantity.SSB, new Series(2001, new double[] {100, 100, 100})),
                0,
                List.of(List.of(base, peel)));
    }

    private static List<String> lines(Consumer<Writer> table) {
        StringWriter out = new StringWriter();
        table.accept(out);
        return out.toString().lines().toList();
    }

    /** The errors are −10, 30 and 1,000: the failed fit is left out and the one that ran away is not. */
    @Test
    void summaryCountsFailuresAndKeepsRunaways() {
        List<String> lines = lines(out -> ResultTables.writeSummary(SUMMARY, out));
        assertThat(lines.get(0))
                .isEqualTo(
                        "fishing,kill_cv,estimator,quantity,replicates,failed,mre,mre_se,mare,mare_se,mean_re,rmse,within_20");
        assertThat(lines.get(1))
                .matches("light,0.05,kaa-constant,ssb,4,1,30.000,[\\d.]+,30.000,[\\d.]+,340.000,577.639,33.333");
        assertThat(lines).hasSize(2);
        assertThat(SUMMARY.problems())
                .containsOnly(
                        Map.entry(FitStatus.SINGULAR, 1L),
                        Map.entry(FitStatus.RAN_AWAY, 1L),
                        Map.entry(FitStatus.ERROR, 1L));
        assertThat(Comparison.of(SUMMARY)).contains("Failed: 1 singular, 1 error.", "kept in the errors: 1 ran-away.");
    }

    @Test
    void byYearHasARowForEachYear() {
        List<String> lines = lines(out -> ResultTables.writeByYear(SUMMARY, out));
        assertThat(lines).hasSize(4);
        assertThat(lines.get(2))
                .matches(
                        "light,0.05,kaa-constant,ssb,2002,4,1,0.000,[\\d.]+,0.000,[\\d.]+,-6.667,11.547,100.000,0.93333,11.54701,11.547,");
    }

    /** The peel's errors are 10, 4 and −50; its revisions, where both fits stand, are 110/100 and 104/80. */
    @Test
    void retrospectiveSetsErrorApartFromRevision() {
        List<String> lines = lines(out -> ResultTables.writeRetrospective(SUMMARY, out));
        assertThat(lines.get(0))
                .endsWith("quantity,peel,year,replicates,failed,mre,mare,revision,mohn_rho,mohn_rho_se");
        assertThat(lines.get(1)).startsWith("light,0.05,kaa-constant,ssb,0,2003,4,1,30.000,30.000,,0.20000,");
        assertThat(lines.get(2)).startsWith("light,0.05,kaa-constant,ssb,1,2002,4,1,4.000,10.000,20.000,0.20000,");
    }

    @Test
    void fitsListsFailedFitsToo() {
        List<String> lines = lines(out -> ResultTables.writeFits(SUMMARY, FITS, out));
        assertThat(lines).hasSize(9);
        assertThat(lines.get(0))
                .contains(
                        "estimator,replicate,redraws,peel,status,objective,gradient,evaluations,ssb_estimate,ssb_truth");
        assertThat(lines.get(2)).startsWith("light,0.05,kaa-constant,1,0,1,converged,1.500000,0,9,110.0000,100.0000,");
        assertThat(lines.get(8)).startsWith("light,0.05,kaa-constant,4,0,1,error,,,0,,100.0000,");
    }
}
