package org.otolith.core.assessment;

import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.advice.Spread;
import org.otolith.core.advice.points.PointAnalysis;
import org.otolith.core.advice.recruitment.StockRecruitPairs;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.CatchScenarios;
import org.otolith.core.advice.sheet.Scenario;
import org.otolith.core.advice.sheet.Scenario.Outcome;
import org.otolith.core.io.CsvWriter;

/** The unrounded tables of advice, as rows of named values. The CSV files and the JSON both take their names from here. */
public final class AdviceTables {

    private static final Spread NOTHING = new Spread(Double.NaN, Double.NaN, Double.NaN);

    private AdviceTables() {}

    /** A row that cannot be reached has NaN for every number. */
    public static List<Map<String, Object>> options(CatchScenarios scenarios) {
        return scenarios.options().stream()
                .map(option -> option(scenarios.year(), option))
                .toList();
    }

    private static Map<String, Object> option(int year, Scenario option) {
        Outcome outcome = option.outcome();
        ToDoubleFunction<ToDoubleFunction<Outcome>> number =
                value -> outcome == null ? Double.NaN : value.applyAsDouble(outcome);
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("id", option.id());
        row.put("basis", option.basis());
        row.put("year", year);
        put(row, "catch", outcome == null ? NOTHING : outcome.yield());
        row.put("landings", number.applyAsDouble(Outcome::landings));
        row.put("discards", number.applyAsDouble(Outcome::discards));
        put(row, "fbar", outcome == null ? NOTHING : outcome.fbar());
        row.put("f_landings", number.applyAsDouble(Outcome::landingsFbar));
        row.put("f_discards", number.applyAsDouble(Outcome::discardsFbar));
        put(row, "ssb", outcome == null ? NOTHING : outcome.ssb());
        put(row, "next_ssb", outcome == null ? NOTHING : outcome.nextSsb());
        row.put("ssb_change", number.applyAsDouble(Outcome::ssbChange));
        row.put("tac_change", number.applyAsDouble(Outcome::tacChange));
        row.put("advice_change", number.applyAsDouble(Outcome::adviceChange));
        row.put("p_below_blim", number.applyAsDouble(Outcome::risk));
        row.put("note", option.note());
        return row;
    }

    public static List<Map<String, Object>> status(AdviceSheet sheet) {
        return sheet.status().stream()
                .map(status -> {
                    Map<String, Object> row = new LinkedHashMap<>();
                    row.put("quantity", status.quantity().id());
                    row.put("point", status.point());
                    row.put("level", status.level());
                    row.put("year", status.year());
                    row.put("estimate", status.estimate());
                    row.put("within", status.within());
                    row.put("words", status.words());
                    return row;
                })
                .toList();
    }

    public static List<Map<String, Object>> equilibrium(PointAnalysis analysis) {
        return analysis.curve().stream()
                .map(at -> {
                    Map<String, Object> row = new LinkedHashMap<>();
                    row.put("fbar", at.fbar());
                    put(row, "landings", at.landings());
                    put(row, "catch", at.yield());
                    put(row, "ssb", at.ssb());
                    row.put("risk", at.risk());
                    row.put("risk_with_rule", at.riskWithRule());
                    return row;
                })
                .toList();
    }

    public static List<Map<String, Object>> pairs(StockRecruitPairs pairs) {
        return IntStream.range(0, pairs.size())
                .mapToObj(pair -> {
                    Map<String, Object> row = new LinkedHashMap<>();
                    row.put("year", pairs.year(pair));
                    row.put("ssb", pairs.ssb(pair));
                    row.put("recruitment", pairs.recruits(pair));
                    return row;
                })
                .toList();
    }

    private static void put(Map<String, Object> row, String name, Spread spread) {
        row.put(name, spread.median());
        row.put(name + "_low", spread.low());
        row.put(name + "_high", spread.high());
    }

    /** {@code catch-options.csv}, which is empty if there is no forecast. */
    public static void writeOptions(Assessment assessment, Writer out) {
        AdviceSheet sheet = assessment.main().sheet();
        write(sheet == null || sheet.scenarios() == null ? List.of() : options(sheet.scenarios()), out);
    }

    /** {@code status.csv}, which is empty if there is no point to compare with. */
    public static void writeStatus(Assessment assessment, Writer out) {
        AdviceSheet sheet = assessment.main().sheet();
        write(sheet == null ? List.of() : status(sheet), out);
    }

    /** Any of these tables as CSV. */
    public static void write(List<Map<String, Object>> rows, Writer out) {
        CsvWriter csv = new CsvWriter(out);
        rows.stream()
                .findFirst()
                .ifPresent(row -> csv.text(List.copyOf(row.keySet())).endRow());
        for (Map<String, Object> row : rows) {
            for (Object value : row.values()) {
                if (value instanceof Double number) {
                    csv.significant(number);
                } else {
                    csv.text(List.of(value.toString()));
                }
            }
            csv.endRow();
        }
    }
}
