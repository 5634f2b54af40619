package org.otolith.core.io.stock.export;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.io.stock.assembly.FleetEffort;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** A stock as tidy tables: a row for each year and age, and a file each for the catch, the biology and the surveys. */
public final class CsvExport {

    private static final String CATCH = "catch.csv";
    private static final String SURVEYS = "surveys.csv";

    private CsvExport() {}

    /** The text of each file by its name. The fleets and surveys are also entered in {@code yaml}. */
    public static Map<String, String> files(StockData data, StockYaml yaml) {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(CATCH, catches(data, yaml));
        if (data.hasAges()) {
            files.put("biology.csv", biology(data));
        }
        if (!data.surveys().isEmpty()) {
            files.put(SURVEYS, surveys(data, yaml));
        }
        return files;
    }

    /** The tables of effort and of extra mortality, as far as there are any. The Lowestoft format has no place for them either. */
    public static Map<String, String> sideFiles(StockData data) {
        Map<String, String> files = new LinkedHashMap<>();
        List<Fleet> withEffort =
                data.fleets().stream().filter(fleet -> fleet.effort() != null).toList();
        if (!withEffort.isEmpty()) {
            StringWriter text = new StringWriter();
            CsvWriter csv = new CsvWriter(text);
            csv.text(List.of("fleet", "year", "effort")).endRow();
            for (int i = 0; i < withEffort.size(); i++) {
                Table effort = Objects.requireNonNull(withEffort.get(i).effort());
                rows(
                        csv,
                        List.of(FleetEffort.label(i + 1, withEffort.get(i).name())),
                        effort.years(),
                        effort.ages(),
                        age -> List.of(),
                        List.of(effort));
            }
            files.put(FleetEffort.FILE, text.toString());
        }
        Table extra = data.biology().extraMortality();
        if (extra != null) {
            StringWriter text = new StringWriter();
            CsvWriter csv = new CsvWriter(text);
            csv.text(List.of("year", "age", "extra_mortality")).endRow();
            rows(csv, List.of(), extra.years(), extra.ages(), age -> List.of(Integer.toString(age)), List.of(extra));
            files.put("extra-mortality.csv", text.toString());
        }
        return files;
    }

    /** A column for each quantity and a row for each year. */
    public static String truth(Map<Quantity, Series> truth) {
        Map<Quantity, Series> ordered = new TreeMap<>(truth);
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        csv.text(Stream.concat(Stream.of("year"), ordered.keySet().stream().map(Quantity::id))
                        .toList())
                .endRow();
        RawTable.each(ordered.values().stream()
                        .map(Series::years)
                        .reduce(RawTable::cover)
                        .orElseThrow())
                .forEach(year -> {
                    csv.whole(year);
                    ordered.values().forEach(series -> csv.significant(series.at(year)));
                    csv.endRow();
                });
        return text.toString();
    }

    private static String catches(StockData data, StockYaml yaml) {
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        csv.text(
                data.hasAges()
                        ? List.of("fleet", "year", "age", "catch", "catch_weight")
                        : List.of("fleet", "year", "catch"));
        csv.text(data.hasLandings() ? List.of("landed_fraction", "landings_weight", "discards_weight") : List.of())
                .endRow();
        List<String> names =
                Names.distinct(data.fleets().stream().map(Fleet::name).toList(), "fleet");
        List<String> labels = labels(names, "fleet");
        yaml.line("fleets:");
        for (int i = 0; i < names.size(); i++) {
            Fleet fleet = data.fleets().get(i);
            String place = StockYaml.place(CATCH, labels.get(i));
            yaml.fleet(names.get(i), fleet, place, data.hasAges() ? place : "");
            Span years =
                    data.hasAges() ? RawTable.cover(data.years(), fleet.weight().years()) : data.years();
            List<Table> columns = data.hasAges() ? List.of(fleet.kill(), fleet.weight()) : List.of(fleet.kill());
            if (data.hasLandings()) {
                Landings landings = fleet.landingsOrWhole();
                columns = List.of(
                        fleet.kill(), fleet.weight(), landings.share(), landings.weight(), landings.discardWeight());
                yaml.landings(place, place, place);
            }
            rows(
                    csv,
                    List.of(labels.get(i)),
                    years,
                    data.ages(),
                    age -> data.hasAges() ? List.of(Integer.toString(age)) : List.of(),
                    columns);
        }
        return text.toString();
    }

    private static String biology(StockData data) {
        Biology biology = data.biology();
        List<Table> columns = List.of(
                biology.baseMortality(),
                biology.weight(),
                biology.maturity(),
                biology.fishingBeforeSpawning(),
                biology.naturalBeforeSpawning());
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        csv.text(List.of(
                        "year",
                        "age",
                        "natural_mortality",
                        "stock_weight",
                        "maturity",
                        "f_before_spawning",
                        "m_before_spawning"))
                .endRow();
        rows(
                csv,
                List.of(),
                columns.stream().map(Table::years).reduce(data.years(), RawTable::cover),
                data.ages(),
                age -> List.of(Integer.toString(age)),
                columns);
        return text.toString();
    }

    private static String surveys(StockData data, StockYaml yaml) {
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        csv.text(List.of("survey", "year", "age", "value")).endRow();
        List<String> names =
                Names.distinct(data.surveys().stream().map(Survey::name).toList(), "survey");
        List<String> labels = labels(names, "survey");
        yaml.line("surveys:");
        for (int i = 0; i < names.size(); i++) {
            Survey survey = data.surveys().get(i);
            Table index = survey.index();
            yaml.survey(names.get(i), survey, SURVEYS, labels.get(i), data.hasAges());
            rows(
                    csv,
                    List.of(labels.get(i)),
                    index.years(),
                    index.ages(),
                    age -> List.of(survey.measure().isTotal() ? "all" : Integer.toString(age)),
                    List.of(index));
        }
        return text.toString();
    }

    /** A name that would be read as a missing value or a comment, or lose an apostrophe, has a word put before it. */
    private static List<String> labels(List<String> names, String word) {
        Predicate<String> misread = name -> NumberStyle.isMissing(name) || name.startsWith("#") || name.startsWith("'");
        return Names.distinct(
                names.stream()
                        .map(name -> misread.test(name) ? word + " " + name : name)
                        .toList(),
                word);
    }

    private static void rows(
            CsvWriter csv,
            List<String> key,
            Span years,
            Span ages,
            IntFunction<List<String>> ageCells,
            List<Table> columns) {
        for (int year = years.first(); year <= years.last(); year++) {
            for (int age = ages.first(); age <= ages.last(); age++) {
                List<String> cells = new ArrayList<>(key);
                cells.add(Integer.toString(year));
                cells.addAll(ageCells.apply(age));
                for (Table column : columns) {
                    cells.add(NumberStyle.exact(column.at(year, age)));
                }
                csv.text(cells).endRow();
            }
        }
    }
}
