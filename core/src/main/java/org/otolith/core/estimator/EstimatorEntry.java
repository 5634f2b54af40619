package org.otolith.core.estimator;

import java.util.function.Function;
import org.otolith.core.settings.Setting;

/** An estimator's name, a line about it, and what reads its settings. */
public record EstimatorEntry(String name, String description, Function<Setting, Estimator> reader) {}
