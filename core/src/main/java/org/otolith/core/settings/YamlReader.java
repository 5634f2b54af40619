package org.otolith.core.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link Setting}s from the parser's events, which keeps line numbers and bounds what a file can expand to. */
public final class YamlReader {

    private static final int MOST_DEPTH = 20;
    private static final int MOST_VALUES = 200_000;

    private final String source;
    private final List<String> lines;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;
    private int deepest;

    /** A value that an alias may repeat, with what each repeat adds to the totals. */
    private record Anchored(Setting setting, int values, int depth) {}

    private YamlReader(String source, String yaml) {
        this.source = source;
        lines = yaml.lines().toList();
        // One buffer for the whole text: the parser mishandles a surrogate pair that straddles two.
        LoadSettings settings =
                LoadSettings.builder().setBufferSize(yaml.length() + 2).build();
        this.events = new Parse(settings).parseString(yaml).iterator();
    }

    /** Reads one YAML document; {@code source} names it in messages. */
    public static Setting read(String source, String yaml) {
        try {
            return new YamlReader(source, yaml).document();
        } catch (MarkedYamlEngineException e) {
            throw explain(source, yaml, e);
        } catch (ReaderException e) {
            long line = 1
                    + yaml.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count();
            throw new InputException(source, (int) line, "there is a control character here. Is this a text file?");
        } catch (YamlEngineException e) {
            throw new InputException(source, 0, "this is not valid YAML: " + e.getMessage());
        }
    }

    private static InputException explain(String source, String yaml, MarkedYamlEngineException e) {
        String problem = String.valueOf(e.getProblem());
        int stopped = lineOf(e.getProblemMark());
        int opened = lineOf(e.getContextMark());
        if (problem.contains("TAB")
                && yaml.lines().skip(Math.max(0, stopped - 1)).limit(1).anyMatch(line -> line.matches(" *+\t.*"))) {
            return new InputException(source, stopped, "YAML does not allow tabs for indentation. Use spaces.");
        }
        return SyntaxRepair.find(yaml, stopped, opened, YamlReader::firstFault)
                .map(repair ->
                        new InputException(source, repair.line(), "this line is not valid YAML. " + repair.advice()))
                .orElseGet(() -> new InputException(
                        source,
                        stopped,
                        "this is not valid YAML (" + problem.replaceAll("\\p{Cc}", " ")
                                + "). Check the indentation, brackets and quotes here"
                                + (opened > 0 && opened != stopped ? " and from line " + opened : "") + "."));
    }

    private static int firstFault(String yaml) {
        try {
            new YamlReader("trial", yaml).document();
            return Integer.MAX_VALUE;
        } catch (MarkedYamlEngineException e) {
            return lineOf(e.getProblemMark());
        } catch (YamlEngineException | InputException e) {
            return 0;
        }
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(at -> at.getLine() + 1).orElse(0);
    }

    private Setting document() {
        events.next();
        if (events.next().getEventId() == Event.ID.StreamEnd) {
            throw new InputException(source, 0, "the file is empty.");
        }
        Event first = events.next();
        Setting root = value(first, placeOf(first, ""), 1);
        events.next();
        Event end = events.next();
        if (end.getEventId() != Event.ID.StreamEnd) {
            throw refuse(end, "a second YAML document starts here. Keep one in each file.");
        }
        return root;
    }

    private Setting value(Event event, Setting.Place place, int depth) {
        if (event instanceof AliasEvent alias) {
            String name = alias.getAlias().getValue();
            Anchored target = anchors.get(name);
            if (target == null) {
                throw refuse(
                        event,
                        "no value above is marked " + Suggestions.quote("&" + name) + ". "
                                + Suggestions.forName(name, anchors.keySet()));
            }
            count(event, target.values(), depth + target.depth());
            return target.setting().at(place);
        }
        int valuesBefore = values;
        int deepestBefore = deepest;
        deepest = depth;
        count(event, 1, depth);
        Setting setting;
        if (event instanceof ScalarEvent scalar) {
            // A value that was meant as a key of its own stands on a later line.
            setting = Setting.scalar(
                            scalar.getValue().isEmpty() || !scalar.isPlain() ? place : placeOf(event, place.key()),
                            scalar.getValue())
                    .keyedAt(place);
        } else {
            setting = event instanceof SequenceStartEvent ? list(place, depth) : mapping(place, depth);
        }
        Anchored anchored = new Anchored(setting, values - valuesBefore, deepest - depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        deepest = Math.max(deepest, deepestBefore);
        return setting;
    }

    private Setting list(Setting.Place place, int depth) {
        List<Setting> items = new ArrayList<>();
        for (Event item = events.next(); !(item instanceof CollectionEndEvent); item = events.next()) {
            items.add(value(item, placeOf(item, place.key()), depth + 1));
        }
        return Setting.list(place, items);
    }

    private Setting mapping(Setting.Place place, int depth) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (Event event = events.next(); !(event instanceof CollectionEndEvent); event = events.next()) {
            if (!(event instanceof ScalarEvent scalar)) {
                throw refuse(event, "a key must be a plain name.");
            }
            String key = scalar.getValue();
            if (entries.put(key, value(events.next(), placeOf(event, key), depth + 1)) != null) {
                throw Setting.scalar(placeOf(event, key), key)
                        .refuse(
                                "the key " + Suggestions.quote(key) + " is given twice.",
                                "Remove one, or correct its indentation.");
            }
        }
        return Setting.mapping(place, entries);
    }

    private void count(Event event, int added, int depth) {
        values += added;
        deepest = Math.max(deepest, depth);
        if (depth > MOST_DEPTH) {
            throw refuse(event, "values are nested more than " + MOST_DEPTH + " deep. Flatten them.");
        }
        if (values > MOST_VALUES) {
            throw refuse(event, "the file holds more than " + MOST_VALUES + " values, repeats included. Split it.");
        }
    }

    private Setting.Place placeOf(Event event, String key) {
        int line = lineOf(event.getStartMark());
        return new Setting.Place(source, line, key, line >= 1 && line <= lines.size() ? lines.get(line - 1) : "");
    }

    private InputException refuse(Event event, String problem) {
        return new InputException(source, lineOf(event.getStartMark()), problem);
    }
}
