package org.otolith.scenario.live;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.live.BadRowException;
import org.otolith.core.live.RowFields;

/** Reads observations from JSON: an object, an array of objects, or one object after another. */
final class RowJson {

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    private static final String EXAMPLE = "{\"series\": \"catch\", \"year\": 2024, \"age\": 3, \"value\": 1250.5}";

    private RowJson() {}

    /** Throws a {@link BadRowException} if the bytes are not such JSON. */
    static List<RowFields> read(byte[] bytes) {
        List<RowFields> rows = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(bytes)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (rows.size() == RowFields.MOST_ROWS && token == JsonToken.START_OBJECT) {
                    throw malformed("there are more than " + RowFields.MOST_ROWS + " rows. Send them in parts.");
                } else if (token == JsonToken.START_OBJECT) {
                    rows.add(new RowFields("row " + (rows.size() + 1), fields(parser)));
                } else if (!token.isStructStart() && !token.isStructEnd()) {
                    throw malformed("each row must be an object, like " + EXAMPLE + ".");
                }
            }
        } catch (JsonProcessingException e) {
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceAll("(?s)( \\(start marker|: expected|: was expecting|: enable).*", "");
            throw malformed("this is not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNr()) + ": " + cause + ".");
        } catch (IOException e) {
            throw malformed("this is not JSON in UTF-8.");
        }
        if (rows.isEmpty()) {
            throw malformed("there are no rows. Send one like " + EXAMPLE + ".");
        }
        return rows;
    }

    /** Numbers are kept as they were written, and are checked as those in CSV are. */
    private static Map<String, String> fields(JsonParser parser) throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            fields.put(
                    key, token == JsonToken.VALUE_NULL ? "" : parser.getText() + (token.isStructStart() ? "..." : ""));
            parser.skipChildren();
        }
        return fields;
    }

    private static BadRowException malformed(String problem) {
        return new BadRowException(BadRowException.Reason.MALFORMED, problem);
    }
}
