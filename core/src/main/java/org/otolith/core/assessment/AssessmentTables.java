package org.otolith.core.assessment;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Table;

/** Writes an assessment's CSV files. */
public final class AssessmentTables {

    /** The columns that {@code estimates.csv} always has, whether or not the method estimates them. */
    private static final List<Quantity> STANDARD =
            List.of(Quantity.SSB, Quantity.BIOMASS, Quantity.FBAR, Quantity.RECRUITMENT);

    private AssessmentTables() {}

    /** {@code estimates.csv}: the first estimator's estimates and limits, a row for each year. */
    public static void writeEstimates(Assessment assessment, Writer out) {
        write(List.of(assessment.main()), false, out);
    }

    /** {@code comparison.csv}: the same for every estimator. */
    public static void writeComparison(Assessment assessment, Writer out) {
        write(assessment.methods(), true, out);
    }

    private static void write(List<MethodAssessment> methods, boolean labelled, Writer out) {
        List<Quantity> quantities = Stream.concat(
                        STANDARD.stream(), methods.stream().flatMap(method -> method.estimates().keySet().stream()))
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(labelled ? List.of("estimator", "year") : List.of("year"));
        quantities.forEach(
                quantity -> header.addAll(List.of(quantity.id(), quantity.id() + "_low", quantity.id() + "_high")));
        CsvWriter csv = new CsvWriter(out);
        csv.text(header).endRow();
        for (MethodAssessment method : methods) {
            int[] years = method.estimates().values().stream()
                    .flatMapToInt(series -> IntStream.rangeClosed(
                            series.years().first(), series.years().last()))
                    .distinct()
                    .sorted()
                    .toArray();
            for (int year : years) {
                if (labelled) {
                    csv.text(List.of(method.label()));
                }
                csv.whole(year);
                quantities.forEach(quantity -> cells(csv, method, quantity, year));
                csv.endRow();
            }
        }
    }

    private static void cells(CsvWriter csv, MethodAssessment method, Quantity quantity, int year) {
        Series estimate = method.estimates().get(quantity);
        ConfidenceLimits limits = estimate != null && estimate.years().contains(year)
                ? method.limits().get(quantity)
                : null;
        csv.significant(estimate == null ? Double.NaN : estimate.at(year))
                .significant(limits == null ? Double.NaN : limits.low().at(year))
                .significant(limits == null ? Double.NaN : limits.high().at(year));
    }

    /** {@code at-age.csv}: the first estimator's abundance at the start of each year and its F, if it has ages. */
    public static void writeAtAge(Assessment assessment, Writer out) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(List.of("year", "age", "numbers", "f")).endRow();
        Population population = assessment.main().fit().population();
        if (population == null) {
            return;
        }
        Table numbers = population.numbers();
        for (int year = numbers.years().first(); year <= numbers.years().last(); year++) {
            for (int age = numbers.ages().first(); age <= numbers.ages().last(); age++) {
                csv.whole(year)
                        .whole(age)
                        .significant(numbers.at(year, age))
                        .significant(population.fishing().at(year, age))
                        .endRow();
            }
        }
    }
}
