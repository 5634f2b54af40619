package org.otolith.core.io.stock.assembly;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Builds a stock's fleets and biology from the parts that were chosen, and says what it had to assume. */
public final class StockAssembly {

    private static final double USUAL_MORTALITY = 0.2;

    private final Path path;
    private final StockSettings settings;
    private final Candidates candidates;
    private final ReadingLog journal;
    private final List<FleetTables> fleetParts;
    private final StockDimensions frame;
    private final List<RawTable> kills;

    /** With {@code whole}, years and ages without catch are kept, as SAM keeps them. */
    public StockAssembly(Path path, StockSettings settings, Candidates candidates, boolean whole, ReadingLog journal) {
        this.path = path;
        this.settings = settings;
        this.candidates = candidates;
        this.journal = journal;
        SurveyChoice.claim(settings, candidates);
        this.fleetParts = new FleetChoice(path, settings, candidates, journal).choose();
        this.frame = StockDimensions.of(
                fleetParts, whole ? new WholeExtent(chosenSurveys(), candidates) : null, settings, journal);
        this.kills = fleetParts.stream().map(this::onAllYears).toList();
    }

    /** The stock; {@code sources} may give the ages for mean F. */
    public StockData build(List<Source> sources) {
        List<Survey> surveys = new SurveyChoice(settings, candidates, journal).surveys(frame);
        StockData data = frame.hasAges() ? withAges(surveys, sources) : withoutAges(surveys);
        new CatchChecks(data, fleetParts, settings, candidates, journal).run(frame);
        return data;
    }

    private List<SurveyChoice.Chosen> chosenSurveys() {
        return new SurveyChoice(settings, candidates, new ReadingLog()).all();
    }

    /** The surveys as they would be if none were switched off. */
    public List<Survey> filedSurveys() {
        return chosenSurveys().stream()
                .flatMap(one -> new SurveyAssembly(
                                one.name(), one.part(), one.isUsed() ? one.entry() : null, frame, new ReadingLog())
                        .build().stream())
                .toList();
    }

    private StockData withoutAges(List<Survey> surveys) {
        if (!candidates
                .inOrderFound(Role.CATCH_WEIGHT, Role.STOCK_WEIGHT, Role.MATURITY)
                .isEmpty()) {
            candidates.requireNoFault(Role.CATCH, FoundTable.Sign.CONTENT);
            journal.warn("There is biology at age, but no catch at age was found, so the stock is read without ages.");
        }
        for (String key : List.of("ages", "fbar", "exploitation_ages", "plus_group")) {
            settings.find(key).ifPresent(value -> {
                throw value.refuse(value.name() + " has no meaning here, since the catch has no ages. Remove it.");
            });
        }
        StockData data = StockData.withoutAges(frame.years(), kill(0).values(), surveys);
        Table one = data.fleets().get(0).weight();
        return data.withSeries(
                IntStream.range(0, kills.size())
                        .mapToObj(fleet -> fleet(fleet, one))
                        .toList(),
                surveys);
    }

    private StockData withAges(List<Survey> surveys, List<Source> sources) {
        Optional<Table> stockWeight = find("", Role.STOCK_WEIGHT).map(part -> table(part, this::caught));
        List<Fleet> fleets = new ArrayList<>();
        for (int fleet = 0; fleet < kills.size(); fleet++) {
            fleets.add(fleet(fleet, fleetWeight(fleet).orElseGet(() -> {
                Table weight = stockWeight.orElseThrow(() -> lacking("weights", "stock_weight"));
                journal.note("The catch has no weights of its own, and takes the stock's.");
                return weight;
            })));
        }
        for (int i = 0; i < fleets.size(); i++) {
            fleets.set(
                    i,
                    new FleetLandings(fleets.get(i), fleetParts.get(i), fleets.size() == 1, frame, candidates, journal)
                            .added());
        }
        Biology biology = new Biology(
                find("", Role.NATURAL_MORTALITY)
                        .map(part -> table(part, this::caught))
                        .orElseGet(this::usualMortality),
                stockWeight.orElseGet(() -> weightOfCatch(fleets)),
                table(find("", Role.MATURITY).orElseThrow(() -> lacking("maturity", "maturity")), this::caught),
                beforeSpawning(Role.F_BEFORE_SPAWNING),
                beforeSpawning(Role.M_BEFORE_SPAWNING));
        Biology whole = find("", Role.EXTRA_MORTALITY)
                .map(part -> biology.withExtraMortality(table(part, this::caught)))
                .orElse(biology);
        return new StockData(
                frame.years(), frame.ages(), frame.plusGroup(), whole, fleets, surveys, reporting(sources));
    }

    /** One of several fleets caught nothing outside the years and ages of its own table. */
    private RawTable onAllYears(FleetTables fleet) {
        RawTable kill = fleet.kill();
        Span ages = frame.ages().endingAt(frame.oldestCatchAge());
        Span filed = fleetParts.stream().map(each -> each.kill().years()).reduce(kill.years(), RawTable::cover);
        if (!kill.years().contains(RawTable.overlap(filed, frame.years()).orElse(filed))
                || !kill.ages().contains(frame.ages())) {
            journal.note("The fleet " + fleet.name() + " is taken to have caught nothing outside its table's years, "
                    + kill.years() + (kill.byAge() ? ", and ages, " + kill.ages() : "") + ".");
        }
        return RawTable.of(
                RawTable.tabulate(
                        frame.years(),
                        ages,
                        (year, age) ->
                                kill.years().contains(year) && kill.ages().contains(age)
                                        ? kill.at(year, age)
                                        : (filed.contains(year) ? 0 : Double.NaN)),
                true,
                true);
    }

    private Table kill(int fleet) {
        return RawTable.tabulate(
                frame.years(), frame.ages(), (year, age) -> kills.get(fleet).sumFrom(year, age, frame.oldestIn(age)));
    }

    private Fleet fleet(int fleet, Table weight) {
        FleetTables parts = fleetParts.get(fleet);
        return FleetEffort.add(
                new Fleet(
                        parts.name(),
                        kill(fleet),
                        weight,
                        StockSettings.precision(
                                parts.entry(), parts.main().sampling().precision())),
                parts.entry(),
                frame,
                candidates,
                journal);
    }

    private double caught(int year, int age) {
        return kills.stream()
                .mapToDouble(kill -> kill.at(year, age))
                .filter(value -> value > 0)
                .sum();
    }

    /** The part for the first of the roles that the settings give, or else for the first that was recognised. */
    private Optional<FoundTable> find(String fleet, Role... roles) {
        Optional<FoundTable> part = Optional.empty();
        for (int i = 0; i < roles.length && part.isEmpty(); i++) {
            part = candidates.given(roles[i], frame.ages());
        }
        for (int i = 0; i < roles.length && part.isEmpty(); i++) {
            part = candidates.best(roles[i], fleet);
        }
        return part;
    }

    private Table table(FoundTable part, RawTable.Cell caught) {
        journal.take(part, part.role().title());
        return new BiologyTable(part, frame).build(caught, journal);
    }

    private Optional<Table> fleetWeight(int index) {
        FleetTables fleet = fleetParts.get(index);
        Optional<Setting> own = Optional.ofNullable(fleet.entry()).flatMap(entry -> entry.find("weight"));
        if (own.isPresent()) {
            return Optional.of(
                    table(candidates.given(own.get(), Role.CATCH_WEIGHT, frame.ages()), kills.get(index)::at));
        }
        String name = fleet.main().name();
        Optional<FoundTable> main = fleet.main().role() == Role.CATCH
                ? find(name, Role.CATCH_WEIGHT, Role.LANDINGS_WEIGHT)
                : find(name, Role.LANDINGS_WEIGHT, Role.CATCH_WEIGHT);
        main.filter(part -> kills.size() > 1 && !part.name().isEmpty() && !Names.same(part.name(), name))
                .ifPresent(part -> journal.warn(
                        "The fleet " + name + " has no weights of its own, and takes those of " + part.name() + "."));
        Optional<Table> landed = main.map(part -> table(part, fleet.grid()::at));
        if (fleet.discards() == null || landed.isEmpty()) {
            return landed;
        }
        Optional<FoundTable> discarded = find(name, Role.DISCARDS_WEIGHT);
        if (discarded.isEmpty()) {
            journal.note("The discards have no weights of their own, and take the "
                    + main.orElseThrow().role().title() + ".");
            return landed;
        }
        RawTable.Cell discards = (year, age) -> RawTable.each(new Span(age, frame.oldestIn(age)))
                .mapToDouble(a -> fleet.discarded(year, a))
                .sum();
        Table kill = kill(index);
        Table lighter = table(discarded.get(), fleet::discarded);
        return Optional.of(RawTable.tabulate(frame.years(), frame.ages(), (year, age) -> {
            double weight = landed.get().at(year, age);
            return kill.at(year, age) > 0
                    ? weight + (lighter.at(year, age) - weight) * discards.at(year, age) / kill.at(year, age)
                    : weight;
        }));
    }

    private Table weightOfCatch(List<Fleet> fleets) {
        journal.note("The stock has no weights of its own, and takes those of the catch.");
        if (fleets.size() == 1) {
            return fleets.get(0).weight();
        }
        return RawTable.tabulate(frame.years(), frame.ages(), (year, age) -> Fleets.meanWeight(fleets, year, age));
    }

    private Table usualMortality() {
        journal.warn("No natural mortality was found, so " + USUAL_MORTALITY
                + " is assumed at every age. The size of the stock"
                + " depends on it: put 'natural_mortality: VALUE' in " + StockSettings.FILE_NAME + ".");
        return Table.filled(frame.years(), frame.ages(), USUAL_MORTALITY);
    }

    private Table beforeSpawning(Role role) {
        return find("", role).map(part -> table(part, this::caught)).orElseGet(() -> {
            journal.note("The share of " + role.title() + " is not given, and is taken as 0.");
            return Table.filled(frame.years(), frame.ages(), 0);
        });
    }

    private InputException lacking(String what, String key) {
        String line =
                "'" + key + ": [...]', with a value for each age from " + frame.ages() + ", or '" + key + ": FILE'";
        boolean alone = Files.isRegularFile(path) && !settings.isPresent();
        return new InputException(
                path.toString(),
                0,
                "no " + what + " could be found. Put " + line + " in " + StockSettings.FILE_NAME
                        + (alone ? ", and give the folder that holds them in place of this file." : "."));
    }

    private Reporting reporting(List<Source> sources) {
        Span ages = frame.ages();
        Optional<Span> fbar = settings.find("fbar").map(value -> StockSettings.span(value, ages));
        Origin catchFile = fleetParts.get(0).main().origin().whole();
        for (Source source : sources) {
            Span stated = source.fbarAges();
            if (fbar.isEmpty() && stated != null && source.origin().equals(catchFile)) {
                fbar = RawTable.overlap(stated, ages);
                if (!ages.contains(stated)) {
                    journal.warn("The file averages F over ages " + stated
                            + ", which are not all in use. Set 'fbar' in " + StockSettings.FILE_NAME + ".");
                }
            }
        }
        return new Reporting(
                settings.find("exploitation_ages")
                        .map(value -> StockSettings.span(value, ages))
                        .orElse(ages),
                fbar.orElse(null));
    }
}
