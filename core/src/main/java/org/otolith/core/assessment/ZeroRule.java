package org.otolith.core.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** What is done with an observation of zero, which is no missing value and has no logarithm. */
enum ZeroRule {
    /** Likelihoods leave it out. Methods that take the catch as known use a zero catch as it is. */
    OMIT("omit", "left out of lognormal likelihoods"),
    /** It becomes half the smallest value above zero of its series at that age. */
    HALF_SMALLEST("half-smallest", "replaced by half the smallest value above zero of the same series and age");

    final String id;
    private final String effect;

    ZeroRule(String id, String effect) {
        this.id = id;
        this.effect = effect;
    }

    static ZeroRule read(Setting setting) {
        return setting.oneOf("rule for zeros", List.of(OMIT.id, HALF_SMALLEST.id))
                        .equals(OMIT.id)
                ? OMIT
                : HALF_SMALLEST;
    }

    /** Applies the rule, and notes how many cells it touched. A year with no catch at all is not touched: nobody fished. */
    StockData apply(StockData data, List<String> notes) {
        List<String> counts = new ArrayList<>();
        StockData result = data.withSeries(
                data.fleets().stream()
                        .map(fleet -> fleet.withKill(apply(fleet.name(), fleet.kill(), true, counts)))
                        .toList(),
                data.surveys().stream()
                        .map(survey -> survey.withIndex(apply(survey.name(), survey.index(), false, counts)))
                        .toList());
        if (!counts.isEmpty()) {
            notes.add("Zeros were " + effect + " (zeros: " + id + "): " + String.join(", ", counts) + ".");
        }
        return result;
    }

    private Table apply(String name, Table table, boolean isCatch, List<String> counts) {
        double[] original = table.values();
        double[] values = table.values();
        int width = table.ages().size();
        int touched = 0;
        for (int cell = 0; cell < values.length; cell++) {
            int rowStart = cell - cell % width;
            if (original[cell] != 0
                    || (isCatch
                            && Arrays.stream(original, rowStart, rowStart + width)
                                    .allMatch(value -> value == 0))) {
                continue;
            }
            touched++;
            if (this == HALF_SMALLEST) {
                values[cell] = IntStream.iterate(cell % width, i -> i < original.length, i -> i + width)
                                .mapToDouble(i -> original[i])
                                .filter(value -> value > 0)
                                .min()
                                .orElse(0)
                        / 2;
            }
        }
        if (touched > 0) {
            counts.add(touched + " in " + name);
        }
        return Table.of(table.years(), table.ages(), values);
    }
}
