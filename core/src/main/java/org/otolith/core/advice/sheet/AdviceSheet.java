package org.otolith.core.advice.sheet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.population.Quantity;

/**
 * What a manager is told of a stock.
 *
 * @param scenarios null if no forecast can be made, as for a production model
 */
public record AdviceSheet(
        ReferencePoints points,
        List<Status> status,
        @Nullable CatchScenarios scenarios) {

    /** The latest status, as a sentence for each quantity: "Fishing pressure in 2024 is above Fmsy, and below Fpa and Flim." */
    public String summary() {
        return status.stream()
                .map(Status::quantity)
                .distinct()
                .map(this::sentence)
                .collect(Collectors.joining(" "));
    }

    private String sentence(Quantity quantity) {
        List<Status> rows =
                status.stream().filter(row -> row.quantity() == quantity).toList();
        int year = rows.stream().mapToInt(Status::year).max().orElseThrow();
        Map<String, List<String>> bySide = rows.stream()
                .filter(row -> row.year() == year)
                .collect(Collectors.groupingBy(
                        Status::side, LinkedHashMap::new, Collectors.mapping(Status::point, Collectors.toList())));
        String subject = switch (quantity) {
            case SSB -> "Spawning biomass";
            case BIOMASS, B_OVER_BMSY -> "Biomass";
            default -> "Fishing pressure";
        };
        return bySide.entrySet().stream()
                .map(side ->
                        side.getKey() + " " + String.join(", ", side.getValue()).replaceFirst(", ([^,]*)$", " and $1"))
                .collect(Collectors.joining(", and ", subject + " in " + year + " is ", "."));
    }
}
