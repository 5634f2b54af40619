package org.otolith.events.codec;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.live.LiveAssessment;
import org.otolith.events.api.Reject;

/** The public messages, which are JSON with a {@code format}. This uses reflection, so no worker may call it. */
public final class LiveJson {

    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    static {
        // Keys that came later are left out where they have no value, so that an earlier message stays as it was.
        for (Class<?> type : List.of(LiveAssessment.class, LiveAssessment.Flag.class)) {
            JSON.configOverride(type)
                    .setInclude(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS));
        }
        JSON.addMixIn(LiveAssessment.Changes.class, LaterChanges.class);
    }

    /** Read by Jackson. The other keys are written even when null. */
    interface LaterChanges {
        @JsonInclude(JsonInclude.Include.NON_NULL)
        List<String> advice();
    }

    private LiveJson() {}

    public static byte[] encode(Object message) {
        try {
            return JSON.writeValueAsBytes(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static LiveAssessment assessment(byte @Nullable [] bytes) {
        return decode(
                bytes,
                LiveAssessment.FORMAT,
                LiveAssessment.class,
                List.of("stock", "assessedAt", "flags", "changes", "estimates"));
    }

    public static Reject reject(byte @Nullable [] bytes) {
        return decode(bytes, Reject.FORMAT, Reject.class, List.of("rejectedAt", "stock", "reason", "detail", "text"));
    }

    private static <T> T decode(byte @Nullable [] bytes, int format, Class<T> type, List<String> needed) {
        try {
            JsonNode tree = JSON.readTree(bytes == null ? new byte[0] : bytes);
            if (tree.path("format").asInt() != format || !needed.stream().allMatch(tree::hasNonNull)) {
                throw new MessageFormatException("This is not a message of format " + format, null);
            }
            return JSON.treeToValue(tree, type);
        } catch (IOException e) {
            throw new MessageFormatException("This message is damaged: " + e, e);
        }
    }
}
