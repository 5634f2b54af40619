package org.otolith.core.estimator;

import java.util.Map;
import org.otolith.core.stock.Table;

/**
 * The residuals of a model with random states, which are independent standard normals if the model is right. Its plain residuals
 * are not, since the states have been fitted to the same observations. The maps keep their order.
 *
 * @param oneStep by series: how far each observation lies from what all those before it predict
 * @param process by the name of the process: one draw of its standardised innovations
 */
public record Residuals(Map<String, Table> oneStep, Map<String, Table> process) {

    public static final Residuals NONE = new Residuals(Map.of(), Map.of());
}
