package org.otolith.aggregator.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.core.assessment.Assessment;

/** Fills the template of {@link ReportPage} with data that were stored, where that class takes the results themselves. */
public final class LivePages {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([\\w./-]+)}}");

    private LivePages() {}

    /** What the scripts of an assessment's report show. */
    public static JsonNode reportData(Assessment assessment) {
        return AssessmentData.of(assessment);
    }

    /** The page whose body and script have this name. */
    public static String page(String kind, JsonNode data) {
        return PLACEHOLDER
                .matcher(resource("report/report.html"))
                .replaceAll(placeholder -> Matcher.quoteReplacement(
                        switch (placeholder.group(1)) {
                            // So that no text of the user's can close the script element, or open a comment in it.
                            case "data" -> data.toString().replace("<", "\\u003c");
                            case "body" -> resource("report/" + kind + ".html");
                            case "script" -> resource("report/" + kind + ".js");
                            default -> resource(placeholder.group(1));
                        }));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(LivePages.class.getResourceAsStream("/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
