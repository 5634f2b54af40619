package org.otolith.core.io.stock.source;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.stock.Span;

/** Years as a message gives them. */
public final class Years {

    private static final int MOST_RUNS = 6;

    private Years() {}

    /** Years in rising order, written like "1990 to 1995, 1998". */
    public static String list(int[] years) {
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= years.length; i++) {
            if (i == years.length || years[i] != years[i - 1] + 1) {
                runs.add(new Span(years[start], years[i - 1]).toString());
                start = i;
            }
        }
        return runs.size() <= MOST_RUNS
                ? String.join(", ", runs)
                : years.length + " years from " + years[0] + " to " + years[years.length - 1];
    }
}
