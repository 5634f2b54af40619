package org.otolith.core.io.stock.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.core.io.stock.assembly.Fleets;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** A stock as Lowestoft files under their usual names, with an index file. The format has one fleet, so the fleets are added. */
public final class LowestoftExport {

    private static final String SURVEYS = "survey.dat";
    private static final String NO_FILE = "******";
    private static final int FIRST_SURVEY_CODE = 100;

    private final String name;
    private final StockData data;
    private final Map<String, String> files = new LinkedHashMap<>();

    private LowestoftExport(String name, StockData data) {
        this.name = Names.printable(name).replace('#', ' ');
        this.data = data;
    }

    /** The text of each file by its name. The fleets and surveys are also entered in {@code yaml}. */
    public static Map<String, String> files(String name, StockData data, StockYaml yaml) {
        if (!data.hasAges()) {
            throw new InputException("Lowestoft files hold catch at age, and this stock has no ages. Write it as CSV.");
        }
        return new LowestoftExport(name, data).all(yaml);
    }

    private Map<String, String> all(StockYaml yaml) {
        Biology biology = data.biology();
        List<Fleet> fleets = data.fleets();
        // The index codes run from 1 to 8 in this order, which is also that of the index file.
        add("caton.dat", "Catch in weight", 1, Table.of(data.years(), RawTable.ANY, data.totalYield()));
        add("cn.dat", "Catch numbers", 2, Table.of(data.years(), data.ages(), data.totalKill()));
        add(
                "cw.dat",
                "Catch weights",
                3,
                fleets.size() == 1
                        ? fleets.get(0).weight()
                        : RawTable.tabulate(
                                data.years(), data.ages(), (year, age) -> Fleets.meanWeight(fleets, year, age)));
        add("sw.dat", "Stock weights", 4, biology.weight());
        add("nm.dat", "Natural mortality", 5, biology.baseMortality());
        add("mo.dat", "Proportion mature", 6, biology.maturity());
        add("pf.dat", "Proportion of F before spawning", 7, biology.fishingBeforeSpawning());
        add("pm.dat", "Proportion of M before spawning", 8, biology.naturalBeforeSpawning());
        List<String> index = new ArrayList<>(List.of("Index of files: " + name, "1"));
        index.addAll(files.keySet());
        index.addAll(List.of(NO_FILE, NO_FILE, data.surveys().isEmpty() ? NO_FILE : SURVEYS));
        files.put("index.dat", String.join("\n", index) + "\n");
        fleets(yaml);
        if (!data.surveys().isEmpty()) {
            surveys(yaml);
        }
        return files;
    }

    private void fleets(StockYaml yaml) {
        List<String> names =
                Names.distinct(data.fleets().stream().map(Fleet::name).toList(), "fleet");
        yaml.line("fleets:");
        for (int i = 0; i < names.size(); i++) {
            Fleet fleet = data.fleets().get(i);
            String prefix = names.size() == 1 ? "" : "fleet" + (i + 1) + "_";
            if (names.size() > 1) {
                add(
                        prefix + "cn.dat",
                        "Catch numbers of one fleet",
                        2,
                        RawTable.tabulate(data.years(), data.ages(), fleet.kill()::at));
                add(prefix + "cw.dat", "Catch weights of one fleet", 3, fleet.weight());
            }
            yaml.fleet(names.get(i), fleet, prefix + "cn.dat", prefix + "cw.dat");
            if (data.hasLandings()) {
                Landings landings = fleet.landingsOrWhole();
                add(prefix + "lf.dat", "Landed fraction", 2, landings.share());
                add(prefix + "lw.dat", "Landings weights", 3, landings.weight());
                add(prefix + "dw.dat", "Discard weights", 3, landings.discardWeight());
                yaml.landings(prefix + "lf.dat", prefix + "lw.dat", prefix + "dw.dat");
            }
        }
    }

    private void surveys(StockYaml yaml) {
        List<String> names =
                Names.distinct(data.surveys().stream().map(Survey::name).toList(), "survey");
        List<String> labels =
                Names.distinct(names.stream().map(LowestoftExport::label).toList(), "survey");
        StringBuilder text = new StringBuilder("Surveys: " + name + "\n" + (FIRST_SURVEY_CODE + names.size()) + "\n");
        yaml.line("surveys:");
        for (int i = 0; i < names.size(); i++) {
            Survey survey = data.surveys().get(i);
            String timing = NumberStyle.exact(survey.timing());
            text.append(String.join(
                    "\n",
                    labels.get(i),
                    ends(survey.index().years()),
                    "1 1 " + timing + " " + timing,
                    survey.measure().isTotal() ? "-1 -1" : ends(survey.ages()),
                    rows(survey.index(), "1 ")));
            yaml.survey(names.get(i), survey, SURVEYS, labels.get(i), true);
        }
        files.put(SURVEYS, text.toString());
    }

    /** Other programs know a survey's name by its first being a letter. */
    private static String label(String name) {
        String plain = Names.printable(name.replaceAll("[#,;]", " "));
        return plain.matches("[A-Za-z].*") && !NumberStyle.isMissing(plain) ? plain : ("survey " + plain).strip();
    }

    private void add(String file, String title, int code, Table table) {
        String format = table.ages().size() == 1 ? "5" : "1";
        Span ages = table.ages().size() == 1 ? data.ages() : table.ages();
        files.put(
                file,
                String.join(
                        "\n",
                        title + ": " + name,
                        "1 " + code,
                        ends(table.years()),
                        ends(ages),
                        format,
                        rows(table, "")));
    }

    private static String ends(Span span) {
        return span.first() + " " + span.last();
    }

    private static String rows(Table table, String prefix) {
        return RawTable.each(table.years())
                .mapToObj(year -> RawTable.each(table.ages())
                        .mapToObj(age -> NumberStyle.exact(table.at(year, age)))
                        .collect(Collectors.joining(" ", prefix, "\n")))
                .collect(Collectors.joining());
    }
}
