package org.otolith.core.io.stock;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.ConfigurationFile;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.assembly.ReadingLog;
import org.otolith.core.io.stock.format.SourceLoader;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * SAM's configuration beside a stock's data. Its choices go into the stock's assessment settings, under those of {@code stock.yaml},
 * and so travel wherever the stock does. Where another estimator is chosen, the file is not even opened.
 */
final class ModelFile {

    private static final String ESTIMATORS = "estimators";

    private final StockSettings settings;
    private final ReadingLog journal;
    private final List<Path> found;
    /** Each estimator that {@code stock.yaml} lists, as a mapping. */
    private final List<Setting> listed;

    private final boolean byDefault;
    /** Whether the command names state-space, and {@code stock.yaml} has nothing under that label. */
    private final boolean unlisted;
    /** The registered names of those that will be fitted. */
    private final List<String> chosen;

    /** The stock's data and assessment settings. */
    record Configured(StockData data, @Nullable Setting assessment) {}

    /** Of the folders, the first that has such a file counts. The estimators are those named with the command, if any are. */
    ModelFile(List<Path> folders, List<String> named, StockSettings settings, ReadingLog journal) {
        this.settings = settings;
        this.journal = journal;
        Set<String> ignored = settings.find("ignore").map(Setting::oneOrMore).orElse(List.of()).stream()
                .map(name -> SourceLoader.identity(settings.path(name)).toString())
                .collect(Collectors.toSet());
        found = folders.stream()
                .map(SourceLoader::identity)
                .distinct()
                .flatMap(ModelFile::in)
                .filter(file -> !ignored.contains(file.toString()))
                .toList();
        listed = settings
                .find("assessment")
                .filter(Setting::isMapping)
                .flatMap(assessment -> assessment.find(ESTIMATORS))
                .map(Setting::oneOrMore)
                .orElse(List.of())
                .stream()
                .map(item -> item.isMapping() ? item : item.under(EstimatorEntry.NAME.name()))
                .toList();
        byDefault = named.isEmpty() && listed.isEmpty();
        if (byDefault) {
            chosen = found.isEmpty() ? List.of() : List.of(StateSpaceKeys.NAME);
        } else {
            chosen = named.isEmpty()
                    ? listed.stream().map(ModelFile::nameIn).toList()
                    : named.stream()
                            .map(label -> labelled(label).map(ModelFile::nameIn).orElse(label))
                            .toList();
        }
        unlisted = named.contains(StateSpaceKeys.NAME)
                && labelled(StateSpaceKeys.NAME).isEmpty();
    }

    private static Stream<Path> in(Path folder) {
        List<Path> files = SourceLoader.list(folder);
        return ConfigurationFile.NAMES.stream()
                .flatMap(name -> files.stream()
                        .filter(file -> name.equalsIgnoreCase(String.valueOf(file.getFileName()))
                                && Files.isRegularFile(file)));
    }

    private static String nameIn(Setting estimator) {
        return EstimatorEntry.NAME.at(estimator).text();
    }

    private Optional<Setting> labelled(String label) {
        return listed.stream()
                .filter(one ->
                        EstimatorEntry.LABEL.find(one).orElse(nameIn(one)).equals(label))
                .findFirst();
    }

    private boolean isUsed() {
        return !found.isEmpty() && chosen.contains(StateSpaceKeys.NAME);
    }

    /** Whether the data are to be taken as SAM takes them. */
    boolean wantsWholeData() {
        return isUsed() || chosen.indexOf(StateSpaceKeys.NAME) == 0;
    }

    /** Lays the file's choices under the stock's own. Its rows may be those of {@code filed}, which has the surveys switched off too. */
    Configured configure(StockData data, Supplier<List<Survey>> filed, @Nullable Setting assessment) {
        if (!isUsed()) {
            found.forEach(file -> journal.note(label(file) + " configures " + StateSpaceKeys.NAME
                    + ", and is not used, since " + String.join(", ", chosen) + " was chosen. --estimator "
                    + StateSpaceKeys.NAME + " uses it."));
            return new Configured(data, assessment);
        }
        Path path = found.get(0);
        found.stream()
                .skip(1)
                .forEach(other -> journal.warn("Of the configurations " + label(path) + " and " + label(other)
                        + ", the first is used. For the other, put 'ignore: " + label(path) + "' in "
                        + StockSettings.FILE_NAME + "."));
        ConfigurationFile file = read(path, data, filed);
        journal.take(Origin.of(path), "model configuration", "by its name");
        journal.note(StateSpaceKeys.NAME
                + (byDefault ? " is the default here, since the folder holds " : " is configured by ") + label(path)
                + ". Its rows go to the catch"
                + Configuration.surveys(file.data()).stream()
                        .map(survey -> ", then " + survey.name())
                        .collect(Collectors.joining())
                + "." + (byDefault ? " --estimator chooses another method." : ""));
        file.notes().forEach(journal::note);
        Setting model = withoutOverruled(file.settings(), data);
        List<Object> estimators = new ArrayList<>();
        listed.forEach(
                one -> estimators.add(nameIn(one).equals(StateSpaceKeys.NAME) ? Settings.over(one, model) : one));
        if (byDefault || unlisted) {
            estimators.add(model);
        }
        return new Configured(
                configured(data, file.data(), model),
                Settings.over(
                        Settings.of(label(path), Map.of(ESTIMATORS, estimators)),
                        assessment == null ? Setting.EMPTY : assessment.orEmpty()));
    }

    private static String label(Path file) {
        return Origin.of(file).label();
    }

    private static ConfigurationFile read(Path path, StockData data, Supplier<List<Survey>> filed) {
        String text = TextFiles.read(path, SizeLimits.SETTINGS_BYTES);
        try {
            if (!data.hasAges()) {
                throw new InputException(
                        label(path), 0, "this configures a model of catch at age, but the catch has no ages.");
            }
            try {
                return new ConfigurationFile(label(path), text, data);
            } catch (InputException withoutSome) {
                return new ConfigurationFile(label(path), text, data.withSeries(data.fleets(), filed.get()));
            }
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + "\nTo do without this file, choose another estimator, or put 'ignore: "
                            + label(path) + "' in " + StockSettings.FILE_NAME + ".");
        }
    }

    /** The file's settings without those that {@code stock.yaml} states as facts of the data, and those of absent surveys. */
    private Setting withoutOverruled(Setting model, StockData data) {
        Map<String, Setting> surveys = new LinkedHashMap<>();
        for (Survey survey : Configuration.surveys(data)) {
            Setting ofFile = model.get("surveys").get(survey.name());
            boolean unstated =
                    survey.measure().isTotal() && ofFile.find("measure").isEmpty();
            surveys.put(
                    survey.name(),
                    unstated ? ofFile.with("measure", Form.id(Survey.Measure.SPAWNING_BIOMASS)) : ofFile);
            settings.entries("surveys").forEach((name, entry) -> {
                for (String key : List.of("measure", "plus_group")) {
                    if (Names.same(name, survey.name()) && entry.find(key).isPresent()) {
                        surveys.computeIfPresent(survey.name(), (same, own) -> own.without(key));
                    }
                }
            });
        }
        return Settings.over(
                Settings.of(label(found.get(0)), Map.of("surveys", surveys)),
                model.without("surveys").without("plus_group"));
    }

    /** What the file says of the data themselves holds for any estimator that is compared. */
    private StockData configured(StockData data, StockData ofFile, Setting model) {
        journal.withdraw("The oldest age, ");
        boolean plusGroup = (settings.find("plus_group").isPresent() ? data : ofFile).plusGroup();
        List<Survey> surveys = data.surveys().stream()
                .map(survey -> model.get("surveys")
                        .find(survey.name())
                        .map(own ->
                                configured(survey, own, plusGroup, data.ages().last()))
                        .orElse(survey))
                .toList();
        Reporting reporting = (settings.find("fbar").isPresent() ? data : ofFile).reporting();
        return new StockData(data.years(), data.ages(), plusGroup, data.biology(), data.fleets(), surveys, reporting);
    }

    private Survey configured(Survey survey, Setting own, boolean stockPlusGroup, int oldest) {
        Optional<String> measure = own.find("measure").map(Setting::text);
        measure.ifPresent(stated -> journal.withdraw("The survey " + survey.name() + " has no ages, "));
        return new Survey(
                survey.name(),
                Arrays.stream(Survey.Measure.values())
                        .filter(each -> measure.equals(Optional.of(Form.id(each))))
                        .findFirst()
                        .orElse(survey.measure()),
                survey.timing(),
                survey.ages(),
                survey.ages().last() == oldest
                        ? stockPlusGroup
                        : own.find("plus_group").map(Setting::flag).orElse(survey.plusGroup()),
                survey.index(),
                survey.precision());
    }
}
