package org.otolith.core.mse.performance;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.advice.Spread;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.settings.Form;
import org.otolith.core.study.OutputColumns;
import org.otolith.core.study.Study;
import org.otolith.core.summary.FitSource;

/** The results of a closed-loop study, from the replicates that are stored so far. */
public record Performance(Study study, List<ScenarioResult> scenarios) {

    public static Performance of(Study study, FitSource source) {
        return new Performance(
                study,
                IntStream.range(0, study.scenarios().size())
                        .mapToObj(position -> ScenarioResult.of(study, position, source))
                        .toList());
    }

    /** The yearly decisions so far, which are what a run's progress counts as its fits. */
    public long fits() {
        return IntStream.range(0, scenarios.size())
                .mapToLong(position -> (long) study.years()
                        * study.scenarios().get(position).methods().size()
                        * (scenarios.get(position).replicates()
                                + scenarios.get(position).setAside()))
                .sum();
    }

    /** {@code performance.csv}. */
    public void writeStatistics(Writer out) {
        CsvWriter csv = header(out, OutputColumns.PERFORMANCE);
        forEachRule((cells, rule) -> rule.statistics()
                .forEach((period, estimates) -> estimates.forEach((statistic, estimate) -> csv.text(cells)
                        .text(List.of(period.id(), statistic.id()))
                        .significant(estimate.value())
                        .significant(estimate.error())
                        .endRow())));
    }

    /** {@code trajectories.csv}. The risk has no percentiles. */
    public void writeTrajectories(Writer out) {
        CsvWriter csv = header(out, OutputColumns.TRAJECTORIES);
        forEachRule((cells, rule) -> {
            int firstYear = rule.risk().years().first();
            Map<String, List<Spread>> rows = new LinkedHashMap<>();
            rule.bands().forEach((measure, band) -> rows.put(Form.id(measure), band.spreads()));
            rows.put(
                    "risk",
                    Arrays.stream(rule.risk().values())
                            .mapToObj(risk -> new Spread(risk, Double.NaN, Double.NaN))
                            .toList());
            rows.forEach((quantity, spreads) -> IntStream.range(0, spreads.size())
                    .forEach(y -> csv.text(cells)
                            .text(List.of(quantity))
                            .whole((long) firstYear + y)
                            .significant(spreads.get(y).median())
                            .significant(spreads.get(y).low())
                            .significant(spreads.get(y).high())
                            .endRow()));
        });
    }

    private CsvWriter header(Writer out, List<String> columns) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(Stream.concat(study.factors().stream(), columns.stream()).toList())
                .endRow();
        return csv;
    }

    private void forEachRule(BiConsumer<CsvWriter.Cells, RuleResult> action) {
        for (ScenarioResult scenario : scenarios) {
            for (RuleResult rule : scenario.rules()) {
                action.accept(
                        new CsvWriter.Cells(Stream.concat(scenario.levels().stream(), Stream.of(rule.label()))
                                .toList()),
                        rule);
            }
        }
    }

    /** A scenario's factors with their levels. */
    public String name(int position) {
        List<String> levels = scenarios.get(position).levels();
        return IntStream.range(0, levels.size())
                .filter(factor -> !levels.get(factor).isEmpty())
                .mapToObj(factor -> study.factors().get(factor) + " = " + levels.get(factor))
                .collect(Collectors.joining(", "));
    }

    /** What the terminal shows. */
    public String text() {
        List<String> parts = new ArrayList<>(List.of(study.title()));
        if (!study.notes().isBlank()) {
            parts.add(study.notes().strip());
        }
        for (int position = 0; position < scenarios.size(); position++) {
            Findings findings = new Findings(scenarios.get(position));
            if (scenarios.size() > 1) {
                parts.add("With " + name(position));
            }
            findings.warnings().forEach(warning -> parts.add("Warning: " + warning));
            if (!scenarios.get(position).leading().isEmpty()) {
                parts.add(findings.table(study.years()).text().stripTrailing());
            }
            parts.add(String.join("\n", findings.verdicts()));
        }
        return String.join("\n\n", parts) + "\n";
    }
}
