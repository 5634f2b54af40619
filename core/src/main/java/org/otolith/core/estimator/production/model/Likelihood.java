package org.otolith.core.estimator.production.model;

import java.util.List;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Objective;

/** A negative log likelihood of the log indices, with its constants. Its paths describe the point last evaluated. */
public interface Likelihood extends Objective {

    double HALF_LOG_TWO_PI = Elementary.log(2 * Math.PI) / 2;

    /** The estimate of the stock in each year with catch, and in the year after. */
    List<LogDepletion> estimated();

    /** What the indices of those years are compared with: for a filter, its prediction from the years before. */
    List<LogDepletion> expected();
}
