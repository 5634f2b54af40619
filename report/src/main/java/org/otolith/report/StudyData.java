package org.otolith.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.Version;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.Quantity;
import org.otolith.core.stock.Span;
import org.otolith.core.study.Study;
import org.otolith.core.summary.ErrorStatistics;
import org.otolith.core.summary.MethodSummary;
import org.otolith.core.summary.PickTable;
import org.otolith.core.summary.Picks;
import org.otolith.core.summary.QuantitySummary;
import org.otolith.core.summary.Ranking;
import org.otolith.core.summary.RankingTable;
import org.otolith.core.summary.Standing;
import org.otolith.core.summary.StudySummary;
import org.otolith.core.summary.Verdict;

/** Writes what the scripts of a study's report show. Errors are in percent. */
final class StudyData {

    private static final int PERCENT_PLACES = 2;
    private static final int FRACTION_PLACES = 4;

    private final JsonGenerator json;
    private final StudySummary summary;

    private interface Item<T> {
        void write(T value) throws IOException;
    }

    private StudyData(JsonGenerator json, StudySummary summary) {
        this.json = json;
        this.summary = summary;
    }

    static void write(String runId, StudySummary summary, JsonGenerator json) throws IOException {
        new StudyData(json, summary).run(runId);
    }

    private void run(String runId) throws IOException {
        Study study = summary.study();
        json.writeStartObject();
        json.writeStringField("run", runId);
        json.writeStringField("version", Version.current());
        json.writeStringField("title", study.title());
        json.writeStringField("notes", study.notes());
        json.writeNumberField("replicates", study.size().replicates());
        json.writeNumberField("peels", study.size().peels());
        json.writeNumberField("seed", study.size().seed());
        json.writeNumberField("fits", summary.fits());
        json.writeNumberField("totalFits", study.totalFits());
        json.writeNumberField("redraws", summary.redraws());
        json.writeStringField("headline", study.headline().get(0).id());
        array("factors", study.factors(), json::writeString);
        array("estimators", study.estimators(), json::writeString);
        objects("quantities", study.quantities(), quantity -> {
            json.writeStringField("id", quantity.id());
            json.writeStringField("title", quantity.title());
        });
        objects("statuses", List.of(FitStatus.values()), status -> {
            json.writeStringField("id", status.id());
            json.writeStringField("meaning", status.meaning());
            json.writeBooleanField("failed", status.failed());
        });
        objects("scenarios", study.scenarios(), scenario -> array("levels", scenario.levels(), json::writeString));
        objects("experiments", study.experiments(), this::experiment);
        objects("results", summary.results(), this::result);
        json.writeBooleanField("limits", study.limits());
        array("notices", summary.notices(), json::writeString);
        objects("rankings", summary.rankings(), this::ranking);
        objects(
                "picks",
                summary.picks().stream().map(Picks::quantity).distinct().toList(),
                quantity -> {
                    json.writeStringField("quantity", quantity.id());
                    json.writeStringField("legend", PickTable.LEGEND);
                    json.writeObjectField("table", AssessmentJson.listing(PickTable.listing(summary, quantity)));
                });
        json.writeEndObject();
    }

    private void ranking(Ranking ranking) throws IOException {
        json.writeStringField("quantity", ranking.quantity().id());
        array("sentences", Verdict.of(summary, ranking), json::writeString);
        json.writeStringField("legend", RankingTable.legend(summary.study()));
        json.writeNumberField("textColumns", RankingTable.TEXT_COLUMNS);
        array("header", RankingTable.HEADER, json::writeString);
        array(
                "rows",
                RankingTable.rows(summary, ranking),
                row -> json.writeArray(row.toArray(String[]::new), 0, row.size()));
    }

    private void experiment(Study.Experiment experiment) throws IOException {
        json.writeStringField("name", experiment.name());
        array("scenarios", experiment.scenarios(), json::writeNumber);
        array("estimators", experiment.estimators(), json::writeString);
        json.writeObjectFieldStart("standings");
        for (Quantity quantity : summary.study().quantities()) {
            objects(quantity.id(), Standing.of(summary, experiment, quantity), standing -> {
                json.writeStringField("estimator", standing.label());
                percent("typicalMare", standing.typicalMare());
                percent("worstMare", standing.worstMare());
                percent("worstMre", standing.worstMre());
                json.writeNumberField("best", standing.best());
                json.writeNumberField("failed", standing.failed());
            });
        }
        json.writeEndObject();
    }

    private void result(MethodSummary result) throws IOException {
        json.writeNumberField("scenario", result.scenario());
        json.writeStringField("estimator", result.label());
        json.writeNumberField("replicates", result.replicates());
        json.writeNumberField("failed", result.failed(0));
        objects("problemsByPeel", result.problems(), counts -> {
            for (Map.Entry<FitStatus, Integer> count : counts.entrySet()) {
                json.writeNumberField(count.getKey().id(), count.getValue());
            }
        });
        json.writeObjectFieldStart("quantities");
        for (QuantitySummary quantity : result.quantities()) {
            json.writeObjectFieldStart(quantity.quantity().id());
            finalYear(quantity.finalYear());
            percent("coverage", quantity.coverage().percent());
            percent("coverageSe", quantity.coverage().standardError());
            overTime(quantity);
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void finalYear(ErrorStatistics errors) throws IOException {
        percent("mre", errors.mre().value());
        percent("mreSe", errors.mre().standardError());
        percent("mare", errors.mare().value());
        percent("mareSe", errors.mare().standardError());
        percent("mean", errors.mean());
        percent("rmse", errors.rmse());
        percent("within20", errors.within20());
        ErrorStatistics.Box box = errors.box();
        percents(
                "box",
                DoubleStream.of(
                        box.lowWhisker(),
                        box.lowerQuartile(),
                        errors.mre().value(),
                        box.upperQuartile(),
                        box.highWhisker()));
    }

    private void overTime(QuantitySummary quantity) throws IOException {
        json.writeNumberField("firstYear", quantity.years().first());
        percents(
                "mareByYear",
                quantity.byYear().stream().mapToDouble(errors -> errors.mare().value()));
        percents("meanByYear", quantity.byYear().stream().mapToDouble(ErrorStatistics::mean));
        percents("peeByYear", quantity.agreement().stream().mapToDouble(QuantitySummary.Agreement::pee));
        percents(
                "correlationByYear",
                quantity.agreement().stream().mapToDouble(year -> 100 * year.relativeCorrelation()));
        percent("trendError", quantity.trend().error());
        json.writeFieldName("rho");
        number(quantity.mohnRho().value(), FRACTION_PLACES);
        json.writeFieldName("mreByPeel");
        json.writeStartArray();
        for (QuantitySummary.Peel peel : quantity.peels()) {
            Span years = peel.mre().years();
            percents(IntStream.rangeClosed(years.first(), years.last()).mapToDouble(peel.mre()::at));
        }
        json.writeEndArray();
    }

    private <T> void array(String name, List<T> values, Item<T> item) throws IOException {
        json.writeArrayFieldStart(name);
        for (T value : values) {
            item.write(value);
        }
        json.writeEndArray();
    }

    private <T> void objects(String name, List<T> values, Item<T> fields) throws IOException {
        array(name, values, value -> {
            json.writeStartObject();
            fields.write(value);
            json.writeEndObject();
        });
    }

    private void percent(String name, double value) throws IOException {
        json.writeFieldName(name);
        number(value, PERCENT_PLACES);
    }

    private void percents(String name, DoubleStream values) throws IOException {
        json.writeFieldName(name);
        percents(values);
    }

    private void percents(DoubleStream values) throws IOException {
        json.writeStartArray();
        for (double value : values.toArray()) {
            number(value, PERCENT_PLACES);
        }
        json.writeEndArray();
    }

    private void number(double value, int places) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(Decimals.fixed(value, places));
        } else {
            json.writeNull();
        }
    }
}
