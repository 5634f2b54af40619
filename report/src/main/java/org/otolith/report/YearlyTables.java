package org.otolith.report;

import static org.otolith.report.ReportTable.heading;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The tables with a row for each year that a working group's report has: the summary, and F and numbers at age. */
final class YearlyTables {

    private static final List<Quantity> SUMMARISED = List.of(
            Quantity.RECRUITMENT,
            Quantity.SSB,
            Quantity.BIOMASS,
            Quantity.FBAR,
            Quantity.B_OVER_BMSY,
            Quantity.F_OVER_FMSY);

    private YearlyTables() {}

    static ArrayNode of(Assessment assessment, MethodAssessment method) {
        ArrayNode tables = JsonNodeFactory.instance.arrayNode();
        Units units = Units.of(assessment.settings());
        tables.add(summary(assessment.data(), method, units));
        Population population = method.fit().population();
        if (population != null && method.label().equals(assessment.main().label())) {
            boolean plusGroup = assessment.data().plusGroup();
            tables.add(atAge("Fishing mortality at age", population.fishing(), plusGroup));
            tables.add(atAge(heading("Numbers at age", units.numbers()), population.numbers(), plusGroup));
        }
        return tables;
    }

    /** Total catch, and then landings and discards if the data tell them apart. */
    static Map<String, Series> catches(StockData data) {
        Map<String, Series> catches = new LinkedHashMap<>();
        int first = data.years().first();
        double[] total = data.totalYield();
        catches.put("Catch", new Series(first, total));
        if (data.hasLandings()) {
            double[] landings = data.totalLandings();
            double[] discards = new double[total.length];
            Arrays.setAll(discards, year -> Math.max(0, total[year] - landings[year]));
            catches.put("Landings", new Series(first, landings));
            catches.put("Discards", new Series(first, discards));
        }
        return catches;
    }

    /** From the first catch to the last estimate. */
    static IntStream years(StockData data, MethodAssessment method) {
        return IntStream.rangeClosed(
                data.years().first(),
                method.estimates().values().stream()
                        .mapToInt(series -> series.years().last())
                        .reduce(data.years().last(), Math::max));
    }

    private static ObjectNode summary(StockData data, MethodAssessment method, Units units) {
        Map<String, Series> columns = new LinkedHashMap<>();
        for (Quantity quantity : SUMMARISED) {
            Series estimate = method.estimates().get(quantity);
            ConfidenceLimits limits = method.limits().get(quantity);
            if (estimate != null) {
                String name = shortName(quantity);
                columns.put(heading(name, units.of(quantity)), estimate);
                if (limits != null && (quantity != Quantity.BIOMASS || method.stockSize() == quantity)) {
                    columns.put(
                            name + " low", limits.low().upTo(estimate.years().last()));
                    columns.put(
                            name + " high", limits.high().upTo(estimate.years().last()));
                }
            }
        }
        catches(data).forEach((name, series) -> columns.put(heading(name, units.weight()), series));
        List<String> header = new ArrayList<>(List.of("Year"));
        header.addAll(columns.keySet());
        ReportTable table = new ReportTable("Summary of the assessment", header, 1);
        years(data, method)
                .forEach(year -> table.row(
                        year,
                        columns.values().stream()
                                .mapToDouble(series -> series.at(year))
                                .toArray()));
        return table.node();
    }

    private static String shortName(Quantity quantity) {
        return switch (quantity) {
            case SSB -> "SSB";
            case FBAR -> "Fbar";
            case B_OVER_BMSY -> "B/Bmsy";
            case F_OVER_FMSY -> "F/Fmsy";
            default -> quantity.title();
        };
    }

    private static ObjectNode atAge(String title, Table values, boolean plusGroup) {
        Span ages = values.ages();
        List<String> header = new ArrayList<>(List.of("Year"));
        IntStream.rangeClosed(ages.first(), ages.last())
                .forEach(age -> header.add(age + (plusGroup && age == ages.last() ? "+" : "")));
        ReportTable table = new ReportTable(title, header, 1);
        IntStream.rangeClosed(values.years().first(), values.years().last())
                .forEach(year -> table.row(year, values.valuesOn(new Span(year, year), ages)));
        return table.node();
    }
}
