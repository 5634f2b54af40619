package org.otolith.core.estimator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** Collects what {@link Estimator#idleKeys} returns. */
public final class IdleKeys {

    private final StockData data;
    private final Map<String, String> reasons = new LinkedHashMap<>();

    public IdleKeys(StockData data) {
        this.data = data;
    }

    public IdleKeys unless(boolean applies, String reason, String... keys) {
        if (!applies) {
            List.of(keys).forEach(key -> reasons.putIfAbsent(key, reason));
        }
        return this;
    }

    public IdleKeys needSurvey(String... keys) {
        return unless(!data.surveys().isEmpty(), "the stock has no survey", keys);
    }

    public IdleKeys needSurveyAtAge(String... keys) {
        return unless(!data.surveysOf(Survey.Measure.NUMBERS_AT_AGE).isEmpty(), "the stock has no survey at age", keys);
    }

    public Map<String, String> reasons() {
        return reasons;
    }
}
