package org.otolith.core.io.stock.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.StockSettings;

/** Keeps a catch from being counted twice: as a fleet that is the total of others, or a copy of another. */
final class FleetRepeats {

    private static final String TO_CHOOSE =
            " To choose the fleets, put 'fleets: {NAME: {catch: PLACE}}' for each in " + StockSettings.FILE_NAME + ".";
    /** A total may lack this share of the fleets' catch and still be taken for one. */
    private static final double SHORTFALL = 0.1;

    private FleetRepeats() {}

    /** The fleets that count each fish once. Those that the settings name are all kept. */
    static List<FoundTable> remove(List<FoundTable> fleets, boolean named, ReadingLog journal) {
        List<FoundTable> kept = new ArrayList<>(fleets);
        List<FoundTable> members = new ArrayList<>();
        List<FoundTable> largestFirst = fleets.stream()
                .sorted(Comparator.comparingDouble(FleetRepeats::size)
                        .thenComparing(fleet -> Names.isTotal(fleet.name()))
                        .thenComparingInt(fleet -> fleet.origin().fullLabel().length())
                        .reversed())
                .toList();
        for (FoundTable fleet : largestFirst) {
            List<FoundTable> others =
                    kept.stream().filter(other -> !other.equals(fleet)).toList();
            if (others.isEmpty() || others.size() == kept.size()) {
                continue;
            }
            List<FoundTable> parts = Sums.partsOf(fleet, others);
            if (parts.size() == 1 && members.contains(fleet)) {
                continue;
            }
            members.addAll(parts.size() > 1 ? parts : List.of());
            if (!parts.isEmpty() && named) {
                journal.warn(describe(fleet, parts) + ", so its catch may be counted twice. If it is, remove it from"
                        + " 'fleets' in " + StockSettings.FILE_NAME + ".");
            } else if (!parts.isEmpty()) {
                kept.removeAll(repeating(fleet, parts, journal));
            } else if (!named && Names.isTotal(fleet.name())) {
                kept.removeAll(besideTotal(fleet, others, journal));
            }
        }
        fleets.stream()
                .filter(fleet -> !kept.contains(fleet))
                .forEach(fleet -> journal.leave(fleet, "it repeats other catch"));
        return kept;
    }

    /** The total; or its parts, if the total has years that they lack. */
    private static List<FoundTable> repeating(FoundTable total, List<FoundTable> parts, ReadingLog journal) {
        boolean longer = RawTable.each(total.grid().years())
                .anyMatch(year -> total.grid().total(year) > 0
                        && parts.stream().allMatch(part -> part.grid().total(year) == 0));
        String sentence = describe(total, parts)
                + (longer ? ", and has more years. It is used in their place." : ", and is left out.");
        if (Names.isTotal(total.name())) {
            journal.note(sentence);
        } else {
            journal.warn(sentence + TO_CHOOSE);
        }
        return longer ? parts : List.of(total);
    }

    /** A total that is not the sum of the fleets may hold catch that none of them reports, so it is used if it is no smaller. */
    private static List<FoundTable> besideTotal(FoundTable total, List<FoundTable> others, ReadingLog journal) {
        double sum = others.stream().mapToDouble(FleetRepeats::size).sum();
        boolean covers = size(total) >= (1 - SHORTFALL) * sum;
        journal.warn("The catch in " + total.origin().fullLabel() + " is named as a total, but differs from the sum of "
                + names(others) + ". "
                + (covers ? "It is used alone, and they are left out." : "It is less, and is left out.")
                + TO_CHOOSE);
        return covers ? others : List.of(total);
    }

    private static String describe(FoundTable total, List<FoundTable> parts) {
        return "The catch in " + total.origin().fullLabel()
                + (parts.size() == 1 ? " is the same as that of " : " is the sum of ") + names(parts);
    }

    private static String names(List<FoundTable> fleets) {
        return fleets.stream().map(FoundTable::name).collect(Collectors.joining(", "));
    }

    private static double size(FoundTable fleet) {
        return RawTable.each(fleet.grid().years())
                .mapToDouble(fleet.grid()::total)
                .sum();
    }
}
