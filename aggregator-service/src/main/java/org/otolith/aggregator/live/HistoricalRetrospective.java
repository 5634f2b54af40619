package org.otolith.aggregator.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.LiveAssessment.AdvisedCatch;
import org.otolith.core.live.LiveAssessment.Yearly;
import org.otolith.core.live.LiveStock;
import org.otolith.core.population.Quantity;
import org.otolith.report.ReportPage;

/**
 * Every good assessment of a stock side by side, each as it was made from the data of its day.
 *
 * @param version of the newest data
 * @param titles of the quantities, by id
 */
public record HistoricalRetrospective(
        String stock, int version, Map<String, String> titles, List<PastAssessment> assessments) {

    /** One version's estimates and advice. */
    public record PastAssessment(
            int version, String assessedAt, Map<String, Yearly> estimates, List<AdvisedCatch> catchOptions) {}

    static HistoricalRetrospective of(LiveStock stock, List<LiveAssessment> good) {
        Map<String, String> titles = new LinkedHashMap<>();
        Arrays.stream(Quantity.values())
                .filter(quantity -> !quantity.isConstant()
                        && good.stream().anyMatch(one -> one.estimates().containsKey(quantity.id())))
                .forEach(quantity -> titles.put(quantity.id(), quantity.title()));
        return new HistoricalRetrospective(
                stock.name(),
                stock.newest().number(),
                titles,
                good.stream()
                        .map(one -> new PastAssessment(
                                one.version(), one.assessedAt(), one.estimates(), one.catchOptions()))
                        .toList());
    }

    void writeCsv(Writer out) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(List.of("version", "assessed_at", "quantity", "year", "value")).endRow();
        for (PastAssessment past : assessments) {
            past.estimates().forEach((quantity, series) -> {
                for (int year = series.firstYear(); year <= series.lastYear(); year++) {
                    csv.whole(past.version())
                            .text(List.of(past.assessedAt(), quantity))
                            .whole(year)
                            .significant(series.at(year))
                            .endRow();
                }
            });
        }
    }

    void writePage(Writer out) throws IOException {
        JsonNode data = new ObjectMapper().valueToTree(this);
        ReportPage.write("history", data, out);
    }
}
