package org.otolith.aggregator;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import org.otolith.core.mse.performance.Performance;
import org.otolith.core.study.Study;
import org.otolith.core.summary.Comparison;
import org.otolith.core.summary.FitSource;
import org.otolith.core.summary.PickTable;
import org.otolith.core.summary.RankingTable;
import org.otolith.core.summary.ResultTables;
import org.otolith.core.summary.StudySummary;
import org.otolith.report.LoopData;
import org.otolith.report.ReportPage;

/** The files that come of summarising a run, which differ with its kind of study. */
record RunFiles(Map<String, Content> byName) {

    /** The data in {@code report.html}, from which the run's page draws the same charts. */
    static final String REPORT_DATA = "report.json";

    interface Content {
        void write(Writer out) throws IOException;
    }

    static RunFiles of(String id, Study study, FitSource fits) {
        return study.isClosedLoop()
                ? ofLoop(id, Performance.of(study, fits))
                : ofEstimators(id, StudySummary.of(study, fits), fits);
    }

    private static RunFiles ofEstimators(String id, StudySummary summary, FitSource fits) {
        return new RunFiles(Map.of(
                "summary.csv",
                out -> ResultTables.writeSummary(summary, out),
                "by-year.csv",
                out -> ResultTables.writeByYear(summary, out),
                "retrospective.csv",
                out -> ResultTables.writeRetrospective(summary, out),
                "trends.csv",
                out -> ResultTables.writeTrends(summary, out),
                "selection.csv",
                out -> PickTable.write(summary, out),
                "ranking.csv",
                out -> RankingTable.write(summary, out),
                "fits.csv",
                out -> ResultTables.writeFits(summary, fits, out),
                "comparison.txt",
                out -> out.write(Comparison.of(summary)),
                "report.html",
                out -> ReportPage.write(id, summary, out),
                REPORT_DATA,
                out -> ReportPage.writeData(id, summary, out)));
    }

    private static RunFiles ofLoop(String id, Performance performance) {
        return new RunFiles(Map.of(
                "performance.csv",
                performance::writeStatistics,
                "trajectories.csv",
                performance::writeTrajectories,
                "comparison.txt",
                out -> out.write(performance.text()),
                "report.html",
                out -> ReportPage.write(LoopData.KIND, LoopData.of(id, performance), out),
                REPORT_DATA,
                out -> out.write(LoopData.of(id, performance).toString())));
    }
}
