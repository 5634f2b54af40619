package org.otolith.core.mse.loop;

import java.util.Map;
import java.util.Objects;
import org.otolith.core.population.Series;

/** What happened to one replicate under one rule, in each year with advice. */
public record Course(Map<Measure, Series> series) {

    /** All are true values but the last two. Their ids appear in output files and in stored courses. */
    public enum Measure {
        SSB,
        FBAR,
        CATCH,
        RECRUITMENT,
        TAC,
        /** The spawning biomass that the forecast expected; NaN where none was made. */
        FORECAST_SSB
    }

    public Series of(Measure measure) {
        return Objects.requireNonNull(series.get(measure));
    }
}
