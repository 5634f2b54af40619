package org.otolith.report;

import static org.otolith.report.AssessmentJson.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import org.otolith.core.Version;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.PointAnalysis;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.assessment.AdviceTables;
import org.otolith.core.assessment.StockPoints;

/** {@code reference-points.json}: the points at the top, then how they were found. */
public final class ReferencePointsJson {

    private ReferencePointsJson() {}

    public static void write(StockPoints stock, RunRecord run, Writer out) throws IOException {
        out.write(run.addToResults(tree(stock)).toPrettyString() + "\n");
    }

    static ObjectNode tree(StockPoints stock) {
        PointAnalysis analysis = stock.analysis();
        ReferencePoints points = analysis.points();
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("format", 1)
                .put("otolith", Version.current())
                .put("stock", stock.name())
                .put("estimator", stock.estimator());
        AdviceJson.values(points, root);
        ObjectNode errors = root.putObject("monte_carlo_errors");
        points.values().forEach((point, value) -> errors.set(point.id(), number(value.error())));
        AdviceJson.bases(points, root);
        root.put("blim_rule", points.get(Point.BLIM).basis());
        stock.warnings().forEach(root.putArray("warnings")::add);
        stock.settings().forEach(root.putObject("settings")::put);
        recruitment(analysis, root.putObject("recruitment"));
        AdviceJson.rows(AdviceTables.equilibrium(analysis), root.putArray("equilibrium"));
        return root;
    }

    private static void recruitment(PointAnalysis analysis, ObjectNode node) {
        AdviceJson.rows(AdviceTables.pairs(analysis.pairs()), node.putArray("pairs"));
        ArrayNode fits = node.putArray("fits");
        analysis.fits()
                .forEach(fit -> fits.addObject()
                        .put("model", fit.curve().model().id())
                        .put("a", fit.curve().a())
                        .put("b", fit.curve().b())
                        .put("sigma", fit.curve().sigma())
                        .put("weight", fit.weight())
                        .set("log_likelihood", number(fit.logLikelihood())));
        ArrayNode band = node.putArray("band");
        analysis.band()
                .forEach(at -> band.addObject()
                        .put("ssb", at.ssb())
                        .put("low", at.low())
                        .put("median", at.median())
                        .put("high", at.high()));
    }
}
