package org.otolith.report;

import static org.otolith.report.ReportTable.figure;
import static org.otolith.report.ReportTable.heading;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.otolith.core.Version;
import org.otolith.core.advice.Rounding;
import org.otolith.core.advice.Spread;
import org.otolith.core.advice.points.PointAnalysis;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.recruitment.StockRecruitPairs;
import org.otolith.core.assessment.AdviceListings;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.StockPoints;

/** What the script of the report on reference points shows. It draws its figures from the rows of the tables. */
final class PointsData {

    /** Enough that a hockey stick's corner is drawn sharp. */
    private static final int CURVE_STEPS = 200;

    private PointsData() {}

    static ObjectNode of(StockPoints stock) {
        PointAnalysis analysis = stock.analysis();
        Units units = Units.of(stock.settings());
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("name", stock.name())
                .put("extent", AssessmentText.extent(stock.data()))
                .put("estimator", stock.estimator())
                .put("version", Version.current());
        stock.warnings().forEach(root.putArray("warnings")::add);
        units.addTo(root, true);
        root.set("points", levels(analysis.points()));
        root.set("table", AssessmentJson.listing(AdviceListings.points(analysis.points())));
        root.set("fits", AssessmentJson.listing(AdviceListings.recruitment(analysis)));
        root.set("pairs", pairs(analysis.pairs(), units));
        root.set("equilibrium", equilibrium(analysis, units));
        addCurves(root, analysis);
        ReportTable settings = ReportTable.settings();
        stock.settings().forEach((key, value) -> settings.row().add(key).add(value));
        return root.set("settings", settings.node());
    }

    /** The points that exist, by their ids, for the lines on figures. */
    static ObjectNode levels(ReferencePoints points) {
        ObjectNode levels = JsonNodeFactory.instance.objectNode();
        points.values().forEach((point, value) -> {
            if (value.exists()) {
                levels.putObject(point.id())
                        .put("name", point.title())
                        .put("text", Rounding.amount(value.value()))
                        .set("value", figure(value.value()));
            }
        });
        return levels;
    }

    private static ObjectNode pairs(StockRecruitPairs pairs, Units units) {
        ReportTable table = new ReportTable(
                "Stock-recruit pairs",
                List.of("Spawning year", heading("SSB", units.weight()), heading("Recruits", units.numbers())),
                1);
        for (int pair = 0; pair < pairs.size(); pair++) {
            table.row(pairs.year(pair), pairs.ssb(pair), pairs.recruits(pair));
        }
        return table.node();
    }

    private static ObjectNode equilibrium(PointAnalysis analysis, Units units) {
        ReportTable table = new ReportTable(
                "The long run at each F",
                List.of(
                        "Fbar",
                        heading("Landings", units.weight()),
                        "Landings 5%",
                        "Landings 95%",
                        heading("Catch", units.weight()),
                        "Catch 5%",
                        "Catch 95%",
                        heading("SSB", units.weight()),
                        "SSB 5%",
                        "SSB 95%",
                        "P(SSB < Blim)",
                        "P(SSB < Blim) with the rule"),
                1);
        for (PointAnalysis.EquilibriumRow at : analysis.curve()) {
            ArrayNode row = table.row().add(at.fbar());
            for (Spread spread : List.of(at.landings(), at.yield(), at.ssb())) {
                row.add(figure(spread.median())).add(figure(spread.low())).add(figure(spread.high()));
            }
            row.add(figure(at.risk())).add(figure(at.riskWithRule()));
        }
        return table.node();
    }

    private static void addCurves(ObjectNode root, PointAnalysis analysis) {
        ArrayNode band = root.putArray("band");
        analysis.band()
                .forEach(at -> band.addArray()
                        .add(figure(at.ssb()))
                        .add(figure(at.median()))
                        .add(figure(at.low()))
                        .add(figure(at.high())));
        ArrayNode curves = root.putArray("curves");
        double end = band.path(band.size() - 1).path(0).asDouble();
        for (PointAnalysis.ModelFit fit : analysis.fits()) {
            ArrayNode points = curves.addObject()
                    .put("model", fit.curve().model().id())
                    .put("weight", fit.weight())
                    .putArray("points");
            for (int step = 0; step <= CURVE_STEPS; step++) {
                double ssb = end * step / CURVE_STEPS;
                points.addArray().add(figure(ssb)).add(figure(fit.curve().recruits(ssb)));
            }
        }
    }
}
