package org.otolith.estimator;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otolith.core.mse.loop.ClosedLoop;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.YamlReader;

/** Keeps the operating models of the latest closed loops, so that each is fitted to its data once and not for every batch. */
final class LoopCache {

    private static final int MOST_MODELS = 32;

    private final Map<String, Entry> byJson = new LinkedHashMap<>(MOST_MODELS, 1, true);

    /** A fit that is stopped halfway leaves its entry empty, for the next batch to fill. */
    private static final class Entry {

        private @Nullable ClosedLoop loop;
        private @Nullable InputException refusal;

        synchronized ClosedLoop get(String json) {
            if (loop == null && refusal == null) {
                try {
                    loop = new ClosedLoop(YamlReader.read("operating_model", json));
                } catch (InputException e) {
                    refusal = e;
                }
            }
            if (loop == null) {
                throw Objects.requireNonNull(refusal);
            }
            return loop;
        }
    }

    /** Throws an {@link InputException} if the model cannot be fitted. */
    ClosedLoop of(String json) {
        return entry(json).get(json);
    }

    private synchronized Entry entry(String json) {
        Entry entry = byJson.computeIfAbsent(json, unseen -> new Entry());
        if (byJson.size() > MOST_MODELS) {
            byJson.remove(byJson.keySet().iterator().next());
        }
        return entry;
    }
}
