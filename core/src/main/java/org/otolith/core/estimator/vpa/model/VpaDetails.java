package org.otolith.core.estimator.vpa.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.io.Decimals;
import org.otolith.core.settings.Key;
import org.otolith.core.stock.StockData;

/** Collects the details of a fit from the parts of the method that know them. */
public final class VpaDetails {

    private static final int MOST_CELLS_NAMED = 6;

    private final StockData data;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<FitDetails.Listing> tables = new ArrayList<>();

    public VpaDetails(StockData data) {
        this.data = data;
    }

    public void parameter(String name, double value) {
        parameters.put(name, value);
    }

    /** A parameter that belongs to one cell of the grid. */
    public void parameter(String name, int cell, double value) {
        parameter(name + "[" + year(cell) + "," + age(cell) + "]", value);
    }

    public void setting(Key<?> key, Object value) {
        settings.put(key.name(), value.toString());
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /** Warns of something that holds in these cells, if there are any. The sentence ends with their ages and years. */
    public void warn(String opening, IntStream cells) {
        List<String> names =
                cells.mapToObj(cell -> "age " + age(cell) + " in " + year(cell)).toList();
        int shown = Math.min(names.size(), MOST_CELLS_NAMED);
        if (shown > 0) {
            warn(opening + ": " + String.join(", ", names.subList(0, shown))
                    + (shown < names.size() ? " and " + (names.size() - shown) + " more." : "."));
        }
    }

    public void table(FitDetails.Listing table) {
        tables.add(table);
    }

    public int age(int cell) {
        return data.ages().first() + cell % data.ages().size();
    }

    private int year(int cell) {
        return data.years().first() + cell / data.ages().size();
    }

    public static String number(double value) {
        String text = Decimals.significant(value);
        return text.contains(".") && !text.contains("e") ? text.replaceAll("\\.?0+$", "") : text;
    }

    public static String list(double[] values) {
        return Arrays.stream(values).mapToObj(VpaDetails::number).collect(Collectors.joining(", "));
    }

    /** The details of a method that has no objective. */
    public FitDetails details(List<FittedSeries> series) {
        return details(series, FitDetails.Aic.NONE);
    }

    FitDetails details(List<FittedSeries> series, FitDetails.Aic aic) {
        return new FitDetails(parameters, settings, series, Map.of(), aic, warnings, tables);
    }
}
