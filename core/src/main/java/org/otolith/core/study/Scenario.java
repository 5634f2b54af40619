package org.otolith.core.study;

import java.util.List;
import java.util.Set;
import org.otolith.core.modelchoice.SelectionRule;
import org.otolith.core.population.Quantity;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;

/**
 * One combination of factor levels, with those levels filled in to the operating model and the estimators.
 *
 * @param levels the level of each factor of the study; empty where the factor has no effect in this scenario
 * @param quantities those of which the operating model knows the truth
 */
public record Scenario(
        List<String> levels,
        Setting operatingModel,
        List<Method> methods,
        Set<Quantity> quantities,
        Workload workload) {

    /** An estimator with its settings, and the label under which its results appear. */
    public record Method(String label, Setting settings) {

        /** Whether it picks among the estimators before it. */
        public boolean isRule() {
            return SelectionRule.isRule(Estimators.nameIn(settings));
        }
    }

    /** What one replicate takes: microseconds to fit, roughly, and the numbers that its data and its fits hold. */
    public record Workload(double microseconds, int dataValues, int fitValues) {}
}
