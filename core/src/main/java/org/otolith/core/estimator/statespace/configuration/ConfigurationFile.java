package org.otolith.core.estimator.statespace.configuration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** Reads SAM's model.cfg, by putting its choices into the estimator's own settings. Its rows go to the surveys in their order. */
public final class ConfigurationFile {

    /** The names under which the file is found beside a stock's data. */
    public static final List<String> NAMES = List.of("model.cfg", "conf.cfg");

    /** By SAM's keyBiomassTreat. */
    static final Map<Integer, Observed.Measure> MEASURES = Map.of(
            0, Observed.Measure.SPAWNING_BIOMASS,
            1, Observed.Measure.CATCH,
            2, Observed.Measure.FISHABLE_BIOMASS,
            5, Observed.Measure.BIOMASS,
            6, Observed.Measure.TOTAL_NUMBERS,
            10, Observed.Measure.FBAR);

    /** By corFlag. */
    static final List<Fishing.Steps> STEPS = List.of(Fishing.Steps.values());
    /** By stockRecruitmentModelCode. */
    static final List<Abundance.Recruitment> RECRUITMENTS = List.of(Abundance.Recruitment.values());
    /** The words of obsCorStruct, in the order of their meanings. */
    static final List<String> STRUCTURES = List.of("ID", "AR", "US");

    static final List<Observed.Errors> ERRORS = List.of(Observed.Errors.values());

    static final List<String> READ = names("""
            minAge maxAge maxAgePlusGroup keyLogFsta corFlag keyLogFpar keyQpow keyVarF keyVarLogN keyVarObs obsCorStruct
            keyCorObs stockRecruitmentModelCode constRecBreaks noScaledYears keyScaledYears keyParScaledYA fbarRange
            keyBiomassTreat obsLikelihoodFlag fixVarToWeight predVarObsLink""");
    /** They matter only where biology is modelled as a process, which is refused. */
    private static final List<String> IGNORED = names("""
            keyStockWeightMean keyStockWeightObsVar keyCatchWeightMean keyCatchWeightObsVar keyMatureMean keyMortalityMean
            keyMortalityObsVar""");

    private static final List<String> ONLY_ZERO = names("""
            fracMixF fracMixN fracMixObs stockWeightModel catchWeightModel matureModel mortalityModel logNMeanAssumption
            initState""");
    private static final List<String> ONLY_EMPTY = names("keyVarLogP keyXtraSd");

    private final String source;
    private final ConfigurationText text;
    private final StockData data;
    private final List<Survey> surveys;
    private final List<String> fleets = new ArrayList<>(List.of("the catch"));
    /** The keys that were read from each matrix. */
    private final Map<String, Set<Integer>> keysRead = new TreeMap<>();

    private final Setting settings;

    /**
     * @param source names the file in messages
     * @throws InputException for an option that is not supported, or a file that does not suit the data
     */
    public ConfigurationFile(String source, String content, StockData stock) {
        this.source = source;
        text = new ConfigurationText(
                source,
                content,
                Stream.of(READ, IGNORED, ONLY_ZERO, ONLY_EMPTY)
                        .flatMap(List::stream)
                        .toList());
        refuseUnsupported();
        if (text.whole("minAge", stock.ages().first()) != stock.ages().first()) {
            throw differs("minAge", stock);
        }
        if (text.whole("maxAge", stock.ages().last()) != stock.ages().last()) {
            throw differs("maxAge", stock);
        }
        surveys = Configuration.surveys(stock);
        surveys.forEach(survey -> fleets.add(survey.name()));
        data = new StockData(
                stock.years(),
                stock.ages(),
                text.has("maxAgePlusGroup") ? plusGroup(0) : stock.plusGroup(),
                stock.biology(),
                stock.fleets(),
                stock.surveys(),
                new Reporting(stock.reporting().exploitationAges(), fbarAges(stock)));
        settings = Settings.of(source, model());
    }

    private static List<String> names(String words) {
        return List.of(words.split("\\s+", -1));
    }

    /** The estimator's name and settings. */
    public Setting settings() {
        return settings;
    }

    /** The stock with the file's plus group and its ages for Fbar. */
    public StockData data() {
        return data;
    }

    /** A sentence for each key that skips a number, whose parameter nothing would use. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        keysRead.forEach((key, read) -> IntStream.range(0, Collections.max(read))
                .filter(number -> !read.contains(number))
                .findFirst()
                .ifPresent(number -> notes.add("In " + source + ", " + key + " skips the number " + number
                        + ". A parameter that nothing uses is left out, and the rest are numbered again.")));
        return notes;
    }

    private InputException differs(String key, StockData stock) {
        return text.refuse(key, "is " + text.words(key).get(0) + ", but the stock's ages are " + stock.ages() + ".");
    }

    private InputException unsupported(String key, String value, String supported) {
        return text.refuse(key, "is " + Suggestions.quote(value) + ", which is not supported. " + supported);
    }

    private void refuseUnsupported() {
        for (String key : ONLY_ZERO) {
            for (String word : text.words(key)) {
                if (text.number(key, word) != 0) {
                    throw unsupported(key, word, "Only 0 is.");
                }
            }
        }
        for (String key : ONLY_EMPTY) {
            if (text.has(key)) {
                throw unsupported(key, String.join(" ", text.words(key)), "It must be empty.");
            }
        }
        for (String word : text.words("obsLikelihoodFlag")) {
            if (!word.equals("LN")) {
                throw unsupported("obsLikelihoodFlag", word, "Only LN is.");
            }
        }
    }

    private Span fbarAges(StockData stock) {
        if (!text.has("fbarRange")) {
            return Objects.requireNonNullElseGet(
                    stock.reporting().fbarAges(), () -> Configuration.usualFbarAges(stock));
        }
        text.exactly("fbarRange", 2, "two ages");
        int[] ends = text.wholes("fbarRange");
        if (ends[0] > ends[1] || !stock.ages().contains(new Span(ends[0], ends[1]))) {
            throw text.refuse(
                    "fbarRange",
                    "is " + ends[0] + " to " + ends[1] + ", but the stock's ages are " + stock.ages() + ".");
        }
        return new Span(ends[0], ends[1]);
    }

    private String ofFleet(String key, int fleet) {
        return text.exactly(key, fleets.size(), fleets.size() + ": one for each of " + String.join(", ", fleets))
                .get(fleet);
    }

    private boolean flag(String key, int fleet) {
        String word = text.words(key).size() == 1 ? text.words(key).get(0) : ofFleet(key, fleet);
        int value = text.whole(key, word);
        if (value != 0 && value != 1) {
            throw unsupported(key, word, "Choose 0 or 1.");
        }
        return value == 1;
    }

    private boolean plusGroup(int fleet) {
        return flag("maxAgePlusGroup", fleet);
    }

    private String code(String key, List<? extends Enum<?>> meanings, int otherwise) {
        int code = text.whole(key, otherwise);
        if (code < 0 || code >= meanings.size()) {
            throw unsupported(key, text.words(key).get(0), "Choose from 0 to " + (meanings.size() - 1) + ".");
        }
        return Form.id(meanings.get(code));
    }

    private Map<String, Object> model() {
        Map<String, Object> model = new LinkedHashMap<>();
        model.put(EstimatorEntry.NAME.name(), StateSpaceKeys.NAME);
        model.put(StateSpaceKeys.PLUS_GROUP.name(), data.plusGroup());
        model.put(StateSpaceKeys.FISHING.name(), fishing());
        if (text.has("keyVarLogN")) {
            model.put(
                    StateSpaceKeys.NUMBERS_VARIANCES.name(),
                    labels("keyVarLogN", text.wholes("keyVarLogN"), data.ages(), "the stock", age -> true));
        }
        String recruitment = code("stockRecruitmentModelCode", RECRUITMENTS, 0);
        model.put(StateSpaceKeys.RECRUITMENT.name(), recruitment);
        if (recruitment.equals(Form.id(Abundance.Recruitment.CONSTANT))) {
            model.put(
                    StateSpaceKeys.BREAKS.name(),
                    Arrays.stream(text.wholes("constRecBreaks")).boxed().toList());
        }
        Map<String, Object> caught = errors(0, data.ages(), this::isFished);
        caught.put(StateSpaceKeys.SCALING.name(), scaling());
        model.put(StateSpaceKeys.CATCH.name(), caught);
        Map<String, Object> bySurvey = new LinkedHashMap<>();
        for (int fleet = 1; fleet < fleets.size(); fleet++) {
            bySurvey.put(fleets.get(fleet), survey(fleet, surveys.get(fleet - 1)));
        }
        model.put(StateSpaceKeys.SURVEYS.name(), bySurvey);
        return model;
    }

    private int stateOf(int age) {
        return text.matrix("keyLogFsta", fleets)[0][age - data.ages().first()];
    }

    private boolean isFished(int age) {
        return text.has("keyLogFsta")
                ? stateOf(age) >= 0
                : data.fleets().stream()
                        .flatMapToDouble(
                                fleet -> Arrays.stream(fleet.kill().valuesOn(data.years(), new Span(age, age))))
                        .anyMatch(kill -> kill > 0);
    }

    private Map<String, Object> fishing() {
        Map<String, Object> fishing = new LinkedHashMap<>();
        String steps = code("corFlag", STEPS, STEPS.indexOf(Fishing.Steps.AR1));
        fishing.put(StateSpaceKeys.STEPS.name(), steps);
        put(fishing, StateSpaceKeys.STATES, "keyLogFsta", 0, data.ages(), age -> false);
        if (text.has("keyLogFsta")) {
            Set<Integer> states = keysRead.getOrDefault("keyLogFsta", Set.of());
            if (states.isEmpty() || Collections.max(states) >= states.size()) {
                throw text.refuse("keyLogFsta", "must number the states of the catch from 0, and skip none.");
            }
            if (Arrays.stream(text.matrix("keyLogFsta", fleets))
                    .skip(1)
                    .flatMapToInt(Arrays::stream)
                    .anyMatch(key -> key >= 0)) {
                throw text.refuse("keyLogFsta", "has states in a second row. Several catch fleets are not supported.");
            }
        }
        if (!steps.equals(Form.id(Fishing.Steps.SEPARABLE))) {
            put(fishing, StateSpaceKeys.VARIANCES, "keyVarF", 0, data.ages(), this::opensState);
        }
        return fishing;
    }

    private boolean opensState(int age) {
        return text.has("keyLogFsta")
                && isFished(age)
                && IntStream.range(data.ages().first(), age).noneMatch(younger -> stateOf(younger) == stateOf(age));
    }

    private Map<String, Object> scaling() {
        int count = text.whole("noScaledYears", 0);
        Map<String, Object> byYear = new LinkedHashMap<>();
        if (count > 0) {
            List<String> years = text.exactly("keyScaledYears", count, "the " + count + " of noScaledYears");
            int[][] rows = text.matrix("keyParScaledYA", years);
            for (int j = 0; j < count; j++) {
                String year = Integer.toString(text.whole("keyScaledYears", years.get(j)));
                if (byYear.put(year, labels("keyParScaledYA", rows[j], data.ages(), year, age -> false)) != null) {
                    throw text.refuse("keyScaledYears", "lists " + year + " twice.");
                }
            }
        }
        return byYear;
    }

    private Map<String, Object> survey(int fleet, Survey survey) {
        boolean total = survey.measure().isTotal();
        Span ages = total ? data.ages().endingAt(data.ages().first()) : survey.ages();
        Map<String, Object> own = errors(fleet, ages, age -> true);
        put(own, StateSpaceKeys.CATCHABILITY, "keyLogFpar", fleet, ages, age -> false);
        put(own, StateSpaceKeys.POWER, "keyQpow", fleet, ages, age -> false);
        if (total && text.has("keyBiomassTreat")) {
            String word = ofFleet("keyBiomassTreat", fleet);
            Observed.Measure measure = MEASURES.get(text.whole("keyBiomassTreat", word));
            if (measure == null) {
                throw unsupported("keyBiomassTreat", word, "For " + survey.name() + ", choose 0, 1, 2, 5, 6 or 10.");
            }
            own.put(StateSpaceKeys.MEASURE.name(), Form.id(measure));
        }
        if (!total && text.words("maxAgePlusGroup").size() > 1) {
            if (ages.last() == data.ages().last() && plusGroup(fleet) != data.plusGroup()) {
                throw text.refuse(
                        "maxAgePlusGroup",
                        "differs between the catch and " + survey.name() + ", which both reach the last age.");
            }
            own.put(StateSpaceKeys.PLUS_GROUP.name(), plusGroup(fleet));
        }
        return own;
    }

    private Map<String, Object> errors(int fleet, Span ages, IntPredicate fitted) {
        Map<String, Object> own = new LinkedHashMap<>();
        put(own, StateSpaceKeys.VARIANCES, "keyVarObs", fleet, ages, fitted);
        put(own, StateSpaceKeys.VARIANCE_LINK, "predVarObsLink", fleet, ages, age -> false);
        if (text.has("fixVarToWeight") && flag("fixVarToWeight", fleet)) {
            own.put(StateSpaceKeys.WEIGHTS_ARE.name(), "variances");
        }
        String structure = text.has("obsCorStruct") ? ofFleet("obsCorStruct", fleet) : "ID";
        if (!STRUCTURES.contains(structure)) {
            throw unsupported("obsCorStruct", structure, "Choose ID, AR or US.");
        }
        own.put(StateSpaceKeys.ERRORS.name(), Form.id(ERRORS.get(STRUCTURES.indexOf(structure))));
        if (structure.equals("AR") && ages.size() > 1) {
            if (!text.has("keyCorObs")) {
                throw text.refuse("obsCorStruct", "is AR for " + fleets.get(fleet) + ", which needs keyCorObs.");
            }
            put(
                    own,
                    StateSpaceKeys.DISTANCES,
                    "keyCorObs",
                    fleet,
                    ages.endingAt(ages.last() - 1),
                    age -> IntStream.rangeClosed(ages.first(), age).anyMatch(fitted)
                            && IntStream.rangeClosed(age + 1, ages.last()).anyMatch(fitted));
        }
        return own;
    }

    /** Gives a setting the labels of a fleet's row of a matrix, if the file has that. */
    private void put(
            Map<String, Object> into, Key<Sharing> setting, String key, int fleet, Span ages, IntPredicate needed) {
        if (text.has(key)) {
            into.put(setting.name(), labels(key, text.matrix(key, fleets)[fleet], ages, fleets.get(fleet), needed));
        }
    }

    private List<String> labels(String key, int[] row, Span ages, String owner, IntPredicate needed) {
        List<String> labels = new ArrayList<>();
        for (int age = ages.first(); age <= ages.last(); age++) {
            int column = age - data.ages().first();
            if (column >= row.length || (row[column] < 0 && needed.test(age))) {
                throw text.refuse(key, "has no key for " + owner + " at age " + age + ", where the model needs one.");
            }
            labels.add(row[column] < 0 ? Sharing.NONE : Sharing.KEY + row[column]);
            if (row[column] >= 0) {
                keysRead.computeIfAbsent(key, unseen -> new HashSet<>()).add(row[column]);
            }
        }
        return labels;
    }
}
