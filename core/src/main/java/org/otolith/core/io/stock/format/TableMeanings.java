package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.io.stock.source.Years;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Precision;

/** Says what each series and column of one table is: by its heading, then by the table's name, then by its title. */
public final class TableMeanings {

    private static final Pattern PLAIN_VALUE =
            Pattern.compile("obs|observed|observations?|values?|data|n|numbers?|count");
    private static final Pattern TIMING = Pattern.compile("^((samp|sample|survey) )?(time|timing)$");
    private static final Pattern TOTAL = Pattern.compile("^totals?$");
    private static final Pattern EFFORT = Names.anyOf("effort");
    private static final Pattern AUXILIARY =
            Names.anyOf("effort|samples?|iter|season|quarter|month|area|unit|sex|cohort|id|tac");
    private static final Pattern UNCERTAINTY =
            Names.anyOf("cv|sd|se|stdev|var|variance|ess|low|lower|high|upper|lcl|ucl|ci");
    private static final Pattern SURVEY_KEY = Names.anyOf("survey|index");
    private static final Pattern FLEET_KEY = Names.anyOf("fleet|gear|fishery");
    private static final FoundTable.Meaning ASIDE =
            new FoundTable.Meaning(Role.UNUSED, "", FoundTable.Sign.CONTENT, "not needed");

    private final Origin origin;
    private final FoundTable.Meaning ofTable;
    private final String keyHeadings;
    private final List<FoundTable> parts;
    private final boolean onlyTotals;
    private final boolean hasMainColumn;
    private final boolean catchAndIndices;

    TableMeanings(Origin origin, String title, String keyHeadings, List<FoundTable> parts) {
        this.origin = origin;
        this.ofTable = Names.meaning(origin, title);
        this.keyHeadings = keyHeadings;
        this.parts = parts;
        this.onlyTotals = parts.stream()
                .filter(part -> !isTotal(part))
                .map(part -> Header.words(headingOf(part)))
                .allMatch(words -> isAuxiliary(words)
                        || (Names.ofName(words) != Role.UNKNOWN && Names.ofName(words) != ofTable.role()));
        this.hasMainColumn = parts.stream()
                .anyMatch(part ->
                        isMain(part) || Names.ofName(Header.words(part.origin().column())) == ofTable.role());
        this.catchAndIndices = parts.stream().noneMatch(part -> part.grid().byAge())
                && parts.stream().anyMatch(part -> Names.ofName(heading(part)).isRemoval());
    }

    /** Whether a heading says only that its column holds the table's values. */
    public static boolean isPlainValue(String heading) {
        return PLAIN_VALUE.matcher(Header.words(heading)).matches();
    }

    /** Whether a column is one of those that are applied to the survey beside them. */
    public static boolean describesSurvey(String heading) {
        return TIMING.matcher(Header.words(heading)).find()
                || EFFORT.matcher(Header.words(heading)).find();
    }

    List<FoundTable> assign() {
        List<FoundTable> assigned = new ArrayList<>();
        for (FoundTable part : parts) {
            FoundTable known = part.meaning(meaning(part));
            assigned.add(known.role() == Role.SURVEY ? asSurvey(known) : known);
        }
        if (catchAndIndices && assigned.stream().noneMatch(part -> part.role() == Role.SURVEY)) {
            assigned.stream()
                    .filter(part -> part.role().isRemoval())
                    .findFirst()
                    .flatMap(this::catchRate)
                    .ifPresent(assigned::add);
        }
        return assigned;
    }

    /** Whether a column says something about the values beside it, and holds none of its own. */
    static boolean isAuxiliary(String heading) {
        return UNCERTAINTY.matcher(heading).find()
                || Names.isTotal(heading)
                || TIMING.matcher(heading).matches()
                || (AUXILIARY.matcher(heading).find() && Names.ofName(heading) == Role.UNKNOWN);
    }

    /** Whether these values are headed as the sum of others in their table. */
    public static boolean isTotal(FoundTable part) {
        return Names.isTotal(headingOf(part));
    }

    /** The heading of the values' column, or the name of their series if the heading says nothing. */
    public static String headingOf(FoundTable part) {
        return isPlain(part) ? part.origin().series() : part.origin().column();
    }

    /** A total with nothing beside it to be the total of holds the table's values. */
    private boolean isMain(FoundTable part) {
        return isPlain(part) || (onlyTotals && isTotal(part));
    }

    private static boolean isPlain(FoundTable part) {
        return part.origin().column().isEmpty() || isPlainValue(part.origin().column());
    }

    /** The words that name this part within its table: its column's, or its series' in a column of plain values. */
    private String heading(FoundTable part) {
        if (!isMain(part)) {
            return Header.words(part.origin().column());
        }
        return SURVEY_KEY.matcher(keyHeadings).find()
                        || FLEET_KEY.matcher(keyHeadings).find()
                        || (onlyTotals && Names.isTotal(part.origin().series()))
                ? ""
                : Header.words(part.origin().series());
    }

    private FoundTable.Meaning meaning(FoundTable part) {
        String heading = heading(part);
        if (isAuxiliary(heading) || (keyHeadings.equals("slot") && heading.matches("stock|harvest"))) {
            return ASIDE;
        }
        Role headed = Names.ofName(heading);
        FoundTable.Meaning meaning = headed == Role.UNKNOWN ? unheaded(part) : byHeading(headed, heading);
        if (headed.isWeight() && ofTable.role() == Role.SURVEY && !part.grid().byAge() && !hasMainColumn) {
            // A survey's weight per tow is an index of biomass.
            meaning = ofTable;
        }
        if (meaning.role().isWeight() && !part.grid().byAge()) {
            // A weight for each year and no age is that of the whole catch.
            meaning = meaning.as(meaning.role().inTotal());
        }
        return meaning.named(meaning.role() == Role.SURVEY ? surveyName(part) : fleetName(part, heading));
    }

    private FoundTable.Meaning byHeading(Role headed, String heading) {
        boolean bareWeight =
                headed == Role.STOCK_WEIGHT && !heading.contains("stock") && !heading.matches("sw\\w*|west");
        Role role = bareWeight ? ofTable.role().weight() : headed;
        if (role.isRemoval() && ofTable.role() == Role.SURVEY && !catchAndIndices) {
            return ofTable;
        }
        return role == ofTable.role()
                ? ofTable
                : new FoundTable.Meaning(role, "", FoundTable.Sign.PART_OF_NAME, "by its heading");
    }

    private FoundTable.Meaning unheaded(FoundTable part) {
        if (catchAndIndices) {
            return new FoundTable.Meaning(Role.SURVEY, "", FoundTable.Sign.CONTENT, "a series beside the catch");
        }
        if (!isMain(part) && hasMainColumn) {
            return FoundTable.Meaning.UNKNOWN;
        }
        if (ofTable.role() == Role.UNKNOWN
                && (SURVEY_KEY.matcher(keyHeadings).find()
                        || beside(part, TIMING).isPresent())) {
            return new FoundTable.Meaning(Role.SURVEY, "", FoundTable.Sign.PART_OF_NAME, "by its heading");
        }
        return ofTable;
    }

    private String surveyName(FoundTable part) {
        Origin where = part.origin();
        if (!where.series().isEmpty()) {
            return where.series();
        }
        boolean alone =
                parts.stream().filter(other -> !isAuxiliary(heading(other))).count() == 1;
        return isMain(part) || (alone && ofTable.role() == Role.SURVEY) ? origin.stem() : where.column();
    }

    private String fleetName(FoundTable part, String heading) {
        String series = part.origin().series();
        if (!series.isEmpty()) {
            return heading.isEmpty() || !isMain(part) ? series : Names.qualifier(series);
        }
        String column = Names.qualifier(heading);
        return column.isEmpty() && ofTable.role() != Role.UNKNOWN && Names.ofName(origin.stem()) != Role.UNKNOWN
                ? Names.qualifier(origin.stem())
                : column;
    }

    /** Applies the table's effort and timing columns to a survey. */
    private FoundTable asSurvey(FoundTable survey) {
        List<String> notes = new ArrayList<>(survey.notes());
        if (survey.meaning().sign() == FoundTable.Sign.CONTENT) {
            notes.add(FileUse.WARNING + survey.origin().fullLabel()
                    + " is taken as an index of biomass. If it is not, put 'surveys: {"
                    + Names.yamlScalar(survey.name()) + ": {use: false}}' in " + StockSettings.FILE_NAME + ".");
        }
        RawTable grid = survey.grid();
        Optional<FoundTable> effort = beside(survey, EFFORT)
                .filter(found -> Names.ofName(heading(survey)) != Role.SURVEY && !catchAndIndices);
        if (effort.isPresent()) {
            grid = perEffort(grid, effort.get().grid());
            notes.add(survey.origin().fullLabel() + " is divided by the effort beside it.");
        }
        double timing = beside(survey, TIMING)
                .map(TableMeanings::timing)
                .orElse(survey.sampling().timing());
        beside(survey, TOTAL).ifPresent(total -> noteUnaged(survey, total.grid(), notes));
        return new FoundTable(
                survey.origin(),
                grid,
                survey.meaning(),
                new FoundTable.Sampling(timing, null, null, Precision.UNSTATED),
                notes);
    }

    private static void noteUnaged(FoundTable survey, RawTable total, List<String> notes) {
        RawTable grid = survey.grid();
        int[] unaged = RawTable.each(total.years())
                .filter(year -> total.total(year) > 0 && grid.total(year) == 0)
                .toArray();
        if (grid.byAge() && unaged.length > 0) {
            notes.add(
                    FileUse.WARNING + survey.origin().fullLabel() + " has a total but no ages in " + Years.list(unaged)
                            + ", which the fit leaves out. To use them, give those years as a survey of their own.");
        }
    }

    /** The middle of the timings given, which is the timing itself where it does not vary. */
    private static double timing(FoundTable column) {
        double[] given = Arrays.stream(column.grid().table().values())
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        if (given.length > 0 && given[given.length - 1] > 1) {
            throw column.origin()
                    .refuse(
                            0,
                            "the column " + Suggestions.quote(column.origin().column())
                                    + " must give the survey's time as a fraction of the year, from 0 to 1, but holds "
                                    + given[given.length - 1] + ".");
        }
        return given.length == 0 ? Double.NaN : given[given.length / 2];
    }

    private Optional<FoundTable> catchRate(FoundTable yield) {
        return beside(yield, EFFORT)
                .map(effort -> new FoundTable(
                        effort.origin(),
                        perEffort(yield.grid(), effort.grid()),
                        new FoundTable.Meaning(
                                Role.SURVEY, "catch per effort", FoundTable.Sign.CONTENT, "the catch over the effort"),
                        FoundTable.Sampling.UNSTATED,
                        yield.notes()));
    }

    private static RawTable perEffort(RawTable values, RawTable effort) {
        return values.with(
                (year, age) -> effort.at(year, age) > 0 ? values.at(year, age) / effort.at(year, age) : Double.NaN);
    }

    private Optional<FoundTable> beside(FoundTable part, Pattern heading) {
        return parts.stream()
                .filter(other -> other.origin().series().equals(part.origin().series()))
                .filter(other ->
                        heading.matcher(Header.words(other.origin().column())).find())
                .filter(other -> isAuxiliary(heading(other)))
                .findFirst();
    }
}
