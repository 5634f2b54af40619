package org.otolith.core.io.stock.assembly;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Survey;

/** Decides which surveys are used, under which names, and with which entry of {@code stock.yaml}. */
final class SurveyChoice {

    private final StockSettings settings;
    private final Candidates candidates;
    private final ReadingLog journal;

    record Chosen(String name, FoundTable part, @Nullable Setting entry) {

        RawTable grid() {
            return part.grid();
        }

        boolean isUsed() {
            return entry == null || entry.find("use").map(StockSettings::flag).orElse(true);
        }
    }

    SurveyChoice(StockSettings settings, Candidates candidates, ReadingLog journal) {
        this.settings = settings;
        this.candidates = candidates;
        this.journal = journal;
    }

    /** Keeps values that the settings call a survey from being recognised as a catch. */
    static void claim(StockSettings settings, Candidates candidates) {
        settings.entries("surveys").forEach((name, entry) -> {
            if (StockSettings.hasPlace(entry)) {
                candidates.named(entry, Role.SURVEY, name);
            }
        });
    }

    /** Those that are switched off too. */
    List<Chosen> all() {
        List<Chosen> chosen = new ArrayList<>();
        Map<String, Setting> entries = settings.entries("surveys");
        entries.forEach((name, entry) -> {
            if (StockSettings.hasPlace(entry)) {
                add(chosen, name, candidates.named(entry, Role.SURVEY, name), entry);
            }
        });
        recognised().forEach(part -> add(chosen, part.name(), part, null));
        entries.forEach((name, entry) -> {
            if (!StockSettings.hasPlace(entry)) {
                attach(chosen, name, entry);
            }
        });
        return SurveyRepeats.remove(chosen, journal);
    }

    List<Survey> surveys(StockDimensions frame) {
        List<Survey> surveys = new ArrayList<>();
        for (Chosen one : all()) {
            Optional<Survey> survey = new SurveyAssembly(one.name(), one.part(), one.entry(), frame, journal).build();
            if (survey.isPresent()) {
                surveys.add(survey.get());
                journal.take(one.part(), one.part().origin().series().isEmpty() ? "survey " + one.name() : "surveys");
            }
        }
        if (surveys.isEmpty()
                && settings.entries("fleets").values().stream()
                        .noneMatch(fleet -> fleet.find("effort").isPresent())) {
            journal.warn(
                    "There is no survey or other index of abundance, so nothing but the catch tells of recent years.");
        }
        return surveys;
    }

    /** All surveys found, less the unlisted ones where an index file lists any, and second versions of a survey. */
    private List<FoundTable> recognised() {
        List<FoundTable> found = candidates.inOrderFound(Role.SURVEY);
        boolean listed = found.stream().anyMatch(part -> part.meaning().sign() == FoundTable.Sign.INDEX_FILE);
        candidates.requireNoFault(Role.SURVEY, listed ? FoundTable.Sign.INDEX_FILE : FoundTable.Sign.CONTENT);
        if (found.size() > SizeLimits.SERIES_IN_FILE) {
            throw tooMany(found.get(SizeLimits.SERIES_IN_FILE));
        }
        Map<String, FoundTable> preferred = new HashMap<>();
        found.stream()
                .filter(part -> !candidates.isRival(part))
                .sorted(candidates.preference())
                .forEach(part -> preferred.putIfAbsent(identity(part), part));
        List<FoundTable> kept = new ArrayList<>();
        for (FoundTable part : found) {
            FoundTable first = preferred.getOrDefault(identity(part), part);
            boolean unlisted = listed && part.meaning().sign() != FoundTable.Sign.INDEX_FILE;
            if (candidates.isClaimed(part) || candidates.isRival(part) || unlisted) {
                leaveVersion(part, preferred.values());
            } else if (first.origin().whole().equals(part.origin().whole())) {
                kept.add(part);
            } else {
                candidates.passOver(part, first, "ignore: " + first.origin().fileName());
            }
        }
        return kept;
    }

    /** A survey that is passed over is reported with the data that are not used, unless one of its name is used. */
    private void leaveVersion(FoundTable part, Collection<FoundTable> used) {
        used.stream()
                .filter(other -> !other.origin().equals(part.origin()) && Names.same(other.name(), part.name()))
                .findFirst()
                .ifPresent(other -> journal.leave(part, other.origin().label() + " is used for the survey"));
    }

    /** The same for two versions of one survey. A heading such as "index" says nothing without the name of its file. */
    private static String identity(FoundTable part) {
        String series = part.origin().series();
        return series.isEmpty()
                ? Names.withoutVersion(part.origin().stem()) + "/"
                        + Names.words(part.origin().column())
                : Names.words(series);
    }

    private void add(List<Chosen> chosen, String wanted, FoundTable part, @Nullable Setting entry) {
        if (chosen.size() == SizeLimits.SURVEYS) {
            throw tooMany(part);
        }
        String name = Names.distinct(
                wanted.isEmpty() ? "survey" : wanted,
                chosen.stream().map(Chosen::name).toList());
        if (!name.equals(wanted)) {
            journal.note("To tell it from the others, a survey in "
                    + part.origin().label() + " is called " + Suggestions.quote(name) + ".");
        }
        chosen.add(new Chosen(name, part, entry));
    }

    private static InputException tooMany(FoundTable part) {
        return part.origin().refuse(0, "there are more than the limit of " + SizeLimits.SURVEYS + " surveys.");
    }

    private static void attach(List<Chosen> chosen, String name, Setting entry) {
        List<String> names = chosen.stream().map(Chosen::name).toList();
        int at = IntStream.range(0, names.size())
                .filter(i -> Names.same(names.get(i), name))
                .findFirst()
                .orElseThrow(() -> entry.refuse("there is no survey " + Suggestions.quote(name) + ". "
                        + Suggestions.forName(name, names) + " To add one, give its 'file'."));
        chosen.set(at, new Chosen(names.get(at), chosen.get(at).part(), entry));
    }
}
