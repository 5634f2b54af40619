package org.otolith.core.estimator.statespace.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Data sets that are observed from a trajectory. The model knows only the total catch, so they have one fleet. */
public final class SimulatedData {

    private SimulatedData() {}

    /** The data to which the model was fitted, with every value above zero drawn anew. Gaps and zeros stay as they are. */
    public static StockData like(Trajectory stock, DoubleSupplier normal) {
        return replace(stock, stock.configuration().data, (series, table) -> {
            double[] values = table.values();
            Span years = table.years();
            int width = table.ages().size();
            for (int year = Math.max(years.first(), stock.years().first()); year <= years.last(); year++) {
                double[] drawn = stock.observe(series, year, normal);
                for (int column : series.columns) {
                    int cell = (year - years.first()) * width + column;
                    values[cell] = values[cell] > 0 ? drawn[column] : values[cell];
                }
            }
            return Table.of(years, table.ages(), values);
        });
    }

    /**
     * Those data, or what an earlier call made of them, with one more year of the catch and of each survey that reaches the last
     * catch. The trajectory must reach the new years, which for a survey may lie one past the catch.
     */
    public static StockData withNextYear(Trajectory stock, StockData data, DoubleSupplier normal) {
        return replace(stock, data, (series, table) -> {
            if (table.years().last() < data.years().last()) {
                return table;
            }
            Span years = table.years().endingAt(table.years().last() + 1);
            double[] values = table.valuesOn(years, table.ages());
            double[] drawn = stock.observe(series, years.last(), normal);
            System.arraycopy(drawn, 0, values, values.length - drawn.length, drawn.length);
            return Table.of(years, table.ages(), values);
        });
    }

    private static StockData replace(Trajectory stock, StockData data, BiFunction<Observed, Table, Table> change) {
        Configuration model = stock.configuration();
        Table kill = change.apply(model.series.get(0), Table.of(data.years(), data.ages(), data.totalKill()));
        Fleet fleet = data.fleets().size() == 1
                ? data.fleets().get(0).withKill(kill)
                : new Fleet(model.series.get(0).name, kill, model.catchWeight, Precision.UNSTATED);
        List<Survey> given = Configuration.surveys(data);
        List<Survey> surveys = new ArrayList<>();
        for (int i = 0; i < given.size(); i++) {
            surveys.add(given.get(i)
                    .withIndex(
                            change.apply(model.series.get(i + 1), given.get(i).index())));
        }
        return new StockData(
                kill.years(), data.ages(), data.plusGroup(), data.biology(), List.of(fleet), surveys, data.reporting());
    }
}
