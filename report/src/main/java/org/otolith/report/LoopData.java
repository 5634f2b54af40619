package org.otolith.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.core.Version;
import org.otolith.core.advice.Spread;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.mse.performance.Band;
import org.otolith.core.mse.performance.Estimate;
import org.otolith.core.mse.performance.Findings;
import org.otolith.core.mse.performance.Grid;
import org.otolith.core.mse.performance.Performance;
import org.otolith.core.mse.performance.Period;
import org.otolith.core.mse.performance.RuleResult;
import org.otolith.core.mse.performance.ScenarioResult;
import org.otolith.core.mse.performance.Statistic;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.settings.Form;
import org.otolith.core.study.Study;

/** What the script of a closed loop's report shows. */
public final class LoopData {

    /** The name of the report's body and script. */
    public static final String KIND = "mse";

    private LoopData() {}

    public static JsonNode of(String runId, Performance performance) {
        Study study = performance.study();
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("kind", KIND)
                .put("run", runId)
                .put("version", Version.current())
                .put("title", study.title())
                .put("notes", study.notes())
                .put("replicates", study.size().replicates())
                .put("years", study.years())
                .put("seed", study.size().seed())
                .put("fits", performance.fits())
                .put("totalFits", study.totalFits())
                .put("acceptedRisk", RuleResult.ACCEPTED_RISK);
        ArrayNode scenarios = root.putArray("scenarios");
        for (int position = 0; position < performance.scenarios().size(); position++) {
            scenario(
                    scenarios.addObject().put("name", performance.name(position)),
                    performance.scenarios().get(position),
                    study.years());
        }
        return root;
    }

    private static void scenario(ObjectNode node, ScenarioResult scenario, int years) {
        Findings findings = new Findings(scenario);
        node.put("blim", scenario.blim()).set("table", AssessmentJson.listing(findings.table(years)));
        findings.warnings().forEach(node.putArray("warnings")::add);
        findings.verdicts().forEach(node.putArray("verdicts")::add);
        bands(node.putObject("past"), scenario.past());
        ArrayNode rules = node.putArray("rules");
        for (RuleResult rule : scenario.leading()) {
            ObjectNode own = figures(rules.addObject(), rule);
            bands(own.putObject("bands"), rule.bands());
            numbers(
                    own.put("firstYear", rule.risk().years().first()).putArray("riskByYear"),
                    rule.risk().values());
        }
        ArrayNode grids = node.putArray("grids");
        for (Grid grid : scenario.grids()) {
            ObjectNode own = grids.addObject()
                    .put("name", grid.name())
                    .put("best", grid.best().map(RuleResult::label).orElse(null));
            grid.axes().forEach(own.putArray("axes")::add);
            ArrayNode cells = own.putArray("cells");
            for (RuleResult cell : grid.cells()) {
                numbers(
                        figures(cells.addObject(), cell).putArray("at"),
                        Vectors.of(grid.axes(), axis -> Grid.valueOf(cell, axis)));
            }
        }
    }

    /** The catch and risk 3 of each period, each as a value and its error. */
    private static ObjectNode figures(ObjectNode node, RuleResult rule) {
        node.put("label", rule.label()).put("knowledge", rule.strategy().knowledge());
        for (Period period : Period.values()) {
            ObjectNode own = node.putObject(period.id())
                    .put("safe", rule.isPrecautionary(period))
                    .put("doubtful", rule.isDoubtful(period));
            for (Statistic statistic : List.of(Statistic.CATCH, Statistic.RISK3)) {
                Estimate estimate = rule.get(period, statistic);
                numbers(own.putArray(statistic.id()), estimate.value(), estimate.error());
            }
        }
        return node;
    }

    private static void bands(ObjectNode node, Map<Course.Measure, Band> bands) {
        bands.forEach((measure, band) -> {
            ObjectNode own = node.putObject(Form.id(measure)).put("firstYear", band.firstYear());
            numbers(own.putArray("values"), Vectors.of(band.spreads(), Spread::median));
            numbers(own.putArray("low"), Vectors.of(band.spreads(), Spread::low));
            numbers(own.putArray("high"), Vectors.of(band.spreads(), Spread::high));
            ArrayNode examples = own.putArray("examples");
            band.examples().forEach(example -> numbers(examples.addArray(), example.values()));
        });
    }

    private static void numbers(ArrayNode list, double... values) {
        Arrays.stream(values).forEach(value -> list.add(AssessmentJson.number(value)));
    }
}
