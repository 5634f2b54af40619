package org.otolith.core.live;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.core.live.BadRowException.Reason;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The series of a registered stock, and the check of a row against them. */
public final class SeriesCatalogue {

    private static final int MOST_VALUES_REGISTERED = 50_000;

    /** With eight bytes to each, a version still fits in one Kafka message. */
    private static final int MOST_VALUES = 100_000;

    private static final int MOST_YEARS_ADDED = 100;
    private static final int LAST_YEAR = 9999;
    private static final Pattern PLACE = Pattern.compile("(.+?) (\\d+)(?: age (\\d+\\+?))?");
    private static final Pattern WHOLE = Pattern.compile("(\\d{1,18})(\\.0*)?");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,4})?");

    private final StockData data;
    private final Map<String, LiveSeries> series = new LinkedHashMap<>();
    private final Map<String, LiveSeries> otherNames = new HashMap<>();
    private final int width;

    SeriesCatalogue(StockData data) {
        this.data = data;
        Table noEffort =
                Table.filled(data.years(), data.ages().endingAt(data.ages().first()), Double.NaN);
        for (Fleet fleet : data.fleets()) {
            add(SeriesKind.CATCH, fleet.name(), data.hasAges(), fleet.kill());
            if (data.hasAges()) {
                add(SeriesKind.CATCH_WEIGHT, fleet.name(), true, fleet.weight());
            }
            add(SeriesKind.EFFORT, fleet.name(), false, Objects.requireNonNullElse(fleet.effort(), noEffort));
            Landings landings = fleet.landings();
            if (landings != null) {
                add(SeriesKind.LANDED_FRACTION, fleet.name(), true, landings.share());
                add(SeriesKind.LANDINGS_WEIGHT, fleet.name(), true, landings.weight());
                add(SeriesKind.DISCARDS_WEIGHT, fleet.name(), true, landings.discardWeight());
            }
        }
        if (data.hasAges()) {
            Biology biology = data.biology();
            add(SeriesKind.STOCK_WEIGHT, "", true, biology.weight());
            add(SeriesKind.NATURAL_MORTALITY, "", true, withoutExtra(biology));
            add(SeriesKind.MATURITY, "", true, biology.maturity());
            add(SeriesKind.F_BEFORE_SPAWNING, "", true, biology.fishingBeforeSpawning());
            add(SeriesKind.M_BEFORE_SPAWNING, "", true, biology.naturalBeforeSpawning());
            if (biology.extraMortality() != null) {
                add(SeriesKind.EXTRA_MORTALITY, "", true, biology.extraMortality());
            }
        }
        for (Survey survey : data.surveys()) {
            add(
                    SeriesKind.SURVEY,
                    survey.name(),
                    data.hasAges() && !survey.measure().isTotal(),
                    survey.index());
        }
        width = series.values().stream()
                .mapToInt(one -> one.table().ages().size())
                .sum();
    }

    /** Rows give natural mortality apart from any extra. Rounding undoes the error of adding it and taking it away. */
    private static Table withoutExtra(Biology biology) {
        Table total = biology.naturalMortality();
        if (biology.extraMortality() == null) {
            return total;
        }
        double[] extra = biology.extraMortality().valuesCarriedOn(total.years(), total.ages());
        double[] rest = total.values();
        Arrays.setAll(rest, cell -> Math.rint(1e12 * (rest[cell] - extra[cell])) / 1e12);
        return Table.of(total.years(), total.ages(), rest);
    }

    /** A series goes by its shortest name that is not in doubt, and also by {@code kind:owner}. */
    private void add(SeriesKind kind, String owner, boolean byAge, Table table) {
        String full = owner.isEmpty() ? kind.id() : kind.id() + ":" + owner;
        String name = data.fleets().size() == 1 ? kind.id() : full;
        if (kind == SeriesKind.SURVEY) {
            name = otherNames.containsKey(folded(owner)) || owner.startsWith("survey:") ? full : owner;
        }
        LiveSeries added = new LiveSeries(name, kind, owner, byAge, table);
        series.put(name, added);
        otherNames.putIfAbsent(folded(name), added);
        otherNames.putIfAbsent(folded(full), added);
    }

    private static String folded(String name) {
        return StockName.normal(name).toLowerCase(Locale.ROOT);
    }

    void checkSize() {
        long values = (long) width * data.years().size();
        if (values > MOST_VALUES_REGISTERED) {
            throw new InputException("This stock's tables hold " + values + " values, and a live stock may start with "
                    + MOST_VALUES_REGISTERED + ". Use fewer years or ages, or use 'otolith assess'.");
        }
    }

    public List<LiveSeries> all() {
        return List.copyOf(series.values());
    }

    Optional<LiveSeries> named(String name) {
        return Optional.ofNullable(series.get(name));
    }

    Optional<LiveSeries> find(SeriesKind kind, String owner) {
        return series.values().stream()
                .filter(one -> one.kind() == kind && one.owner().equals(owner))
                .findFirst();
    }

    /** The years for which rows are taken. */
    Span years() {
        int margin = Math.max(
                1,
                Math.min(MOST_YEARS_ADDED, (MOST_VALUES / width - data.years().size()) / 2));
        return new Span(
                Math.max(0, data.years().first() - margin),
                Math.min(LAST_YEAR, data.years().last() + margin));
    }

    /** The row that the fields stand for, or a {@link BadRowException}. */
    public DataRow read(RowFields row) {
        for (String key : row.fields().keySet()) {
            if (!RowFields.KEYS.contains(key)) {
                throw new BadRowException(
                        Reason.MALFORMED,
                        "unknown key " + Suggestions.quote(key) + ". " + Suggestions.forName(key, RowFields.KEYS));
            }
        }
        LiveSeries target = series(row.text("series"));
        int year = within(row.text("year"), years(), Reason.BAD_YEAR, "the year");
        long revision = row.text("revision").isEmpty() ? 0 : whole(row.text("revision"));
        if (revision < 0) {
            throw new BadRowException(
                    Reason.MALFORMED,
                    "the revision is " + Suggestions.quote(row.text("revision"))
                            + ", but must be a whole number from 0.");
        }
        return new DataRow(
                new DataCell(target.name(), year, age(row.text("age"), target)), value(row, target), revision);
    }

    private LiveSeries series(String name) {
        LiveSeries target = series.getOrDefault(name, otherNames.get(folded(name)));
        if (target == null) {
            throw new BadRowException(
                    Reason.UNKNOWN_SERIES,
                    "the stock has no series " + Suggestions.quote(name) + ". "
                            + Suggestions.forName(name, series.keySet()));
        }
        return target;
    }

    /** The cell of a label, with no age if it names a whole year. */
    DataCell place(String label) {
        Matcher parts = PLACE.matcher(label.strip());
        try {
            if (!parts.matches()) {
                throw new BadRowException(
                        Reason.MALFORMED,
                        "give a series, a year and perhaps an age as the flag does, like 'catch 2024 age 3'.");
            }
            LiveSeries target = series(parts.group(1));
            return new DataCell(
                    target.name(),
                    within(parts.group(2), years(), Reason.BAD_YEAR, "the year"),
                    parts.group(3) == null ? DataCell.NO_AGE : age(parts.group(3), target));
        } catch (BadRowException e) {
            throw new InputException(Suggestions.quote(label) + " cannot be confirmed: " + e.problem());
        }
    }

    private static int age(String text, LiveSeries target) {
        Span ages = target.table().ages();
        if (target.byAge()) {
            String plain = text.equals(ages.last() + "+") ? Integer.toString(ages.last()) : text;
            return within(plain, ages, Reason.BAD_AGE, "the age in " + target.name());
        }
        if (!Set.of("", "all", "NA").contains(text)) {
            throw new BadRowException(
                    Reason.BAD_AGE, target.name() + " has one value a year, and no ages. Leave the age out.");
        }
        return DataCell.NO_AGE;
    }

    private static int within(String text, Span allowed, Reason reason, String what) {
        long number = whole(text);
        if (number < allowed.first() || number > allowed.last()) {
            throw new BadRowException(
                    reason,
                    what + " is " + (text.isEmpty() ? "missing" : Suggestions.quote(text)) + ", but must be "
                            + (allowed.size() > 1 ? "a whole number from " : "") + allowed + ".");
        }
        return (int) number;
    }

    /** The number, or -1 if the text is no whole number. */
    private static long whole(String text) {
        Matcher digits = WHOLE.matcher(text);
        return digits.matches() ? Long.parseLong(digits.group(1)) : -1;
    }

    private static double value(RowFields row, LiveSeries target) {
        String text = row.text("value");
        if (!row.fields().containsKey("value")) {
            throw new BadRowException(Reason.BAD_VALUE, "there is no value. To retract one, give NA or null.");
        }
        if (text.isEmpty() || text.equals("NA")) {
            return Double.NaN;
        }
        // Adding zero turns -0 into 0.
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) + 0.0 : Double.NaN;
        double most = target.kind().most();
        if (!(value >= 0 && value <= most)) {
            throw new BadRowException(
                    Reason.BAD_VALUE,
                    "the value is " + Suggestions.quote(text) + ", but must be a number from 0"
                            + (most < Double.MAX_VALUE ? " to " + (int) most : " up, like 1250.5")
                            + ". To retract a value, give NA or null.");
        }
        return value;
    }
}
